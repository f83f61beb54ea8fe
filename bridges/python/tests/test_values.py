import copy
import pickle
import struct
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from stratahub import InputError, Record
from stratahub._decode import decode
from stratahub._encode import encode
from stratahub._unpack import unpack_array


def doubles(shape, *values):
    return {"dtype": "float64", "shape": shape, "data": struct.pack(f"<{len(values)}d", *values)}


@pytest.mark.parametrize("dtype", ["<f8", ">f8", "i8", "u2", "f2"])
@pytest.mark.parametrize("order", ["C", "F"])
def test_an_array_goes_out_row_major_and_little_endian_however_it_is_stored(dtype, order):
    array = np.array([[1, 2, 3], [4, 5, 6]], dtype=dtype, order=order)
    assert encode(array, "x") == doubles([2, 3], 1, 2, 3, 4, 5, 6)


@pytest.mark.parametrize("dtype", ["float64", "float32", "int32", "uint8", "bool"])
@pytest.mark.parametrize("shape", [(2, 3, 4), (0, 3), (1, 1)])
def test_an_array_comes_back_writable_with_its_type_and_shape(dtype, shape):
    array = np.arange(np.prod(shape)).reshape(shape).astype(dtype)
    back = unpack_array(encode(array, "x"))
    np.testing.assert_array_equal(back, array, strict=True)
    assert back.flags.writeable


@pytest.mark.parametrize("values", [np.ma.array([1, 7], mask=[0, 1]), pd.Series([1, None], dtype="Int64")])
def test_a_masked_or_missing_number_goes_out_as_nan(values):
    np.testing.assert_array_equal(unpack_array(encode(values, "x")), [1, np.nan])


@pytest.mark.parametrize("value, sent", [
    (np.int64(3), 3),
    (np.float32(0.5), 0.5),
    (np.bool_(True), True),
    (np.array(2.5), 2.5),
    (np.str_("é"), "é"),
    (10**30, 1e30),
    (Path("a.csv"), "a.csv"),
    (range(2), [0, 1]),
    (np.array([True, False]), [True, False]),
    (pd.Series(["a", np.nan], dtype="category"), ["a", None]),
    (pd.Series([True, None], dtype="boolean"), [True, None]),
    (pd.DataFrame({7: ["a", np.nan]}, index=[4, 2]), {"7": ["a", None]}),
])
def test_values_of_numpy_and_pandas_go_out_as_plain_ones(value, sent):
    assert repr(encode(value, "x")) == repr(sent)


@pytest.mark.parametrize("value, message", [
    ({"f": [1, abs]}, r"x\.f\[2\]: a value of type builtin_function_or_method cannot be sent"),
    (np.array([1j]), "x: a value of type complex128"),
    (pd.DataFrame({"day": pd.to_datetime(["2020-01-01"])}), r"x\.day: a value of type datetime64"),
    (pd.DataFrame([[1, 2]], columns=["a", "a"]), "x: the name 'a' occurs twice"),
    ("\udcff", "not valid Unicode"),
])
def test_what_cannot_be_sent_is_refused_by_name(value, message):
    with pytest.raises(InputError, match=message):
        encode(value, "x")


def test_a_table_becomes_a_data_frame_with_the_missing_values_of_pandas():
    columns = {"n": np.array([1, np.nan]), "name": ["é", None], "yes": [True, False], "maybe": [None, None]}
    expected = pd.DataFrame(columns).astype({"maybe": "boolean"})
    pd.testing.assert_frame_equal(decode(columns, {"table": {"maybe": "logical"}}), expected)


def test_a_logical_vector_is_boolean_unless_it_has_gaps():
    assert decode([], "logical").dtype == decode([True], "logical").dtype == bool
    assert decode([False, None], "logical").tolist() == [False, None]


def test_a_union_takes_the_member_that_the_value_fits():
    model = [{"record": {"top": "float"}}, ["kind"], ["adm"]]
    layout = {"union": [["float", [], []], model, [{"table": {}}, [], []]]}
    assert repr(decode(1, layout)) == "1.0"
    assert repr(decode({"kind": "adm", "top": 2}, layout).top) == "2.0"
    assert isinstance(decode({"kind": ["adm", "sac"], "t": np.zeros(2)}, layout), pd.DataFrame)
    assert isinstance(decode({"t": np.zeros(2), "h": np.zeros(3)}, layout), Record)


def test_a_record_has_its_fields_as_attributes_also_when_copied():
    record = Record(t=1)
    record.h = 2
    for twin in (record.copy(), copy.deepcopy(record), pickle.loads(pickle.dumps(record))):
        assert (twin, twin.t, twin.h) == ({"t": 1, "h": 2}, 1, 2)
    assert "h" in dir(record)
    with pytest.raises(AttributeError, match="no field 'x'; the fields are t, h"):
        record.x


def test_a_record_shows_a_summary_of_long_fields():
    model = Record(kind="adm", t=np.array([0, 0.5]), h=np.append(np.arange(1000.0), np.nan), t_unit="Myr")
    assert repr(model) == "adm(t=[0, 0.5], h=<1001 values from 0 to 999, 1 missing>, t_unit='Myr')"
