/** Files that users bring and that hold no table that can be read, each with the way to one. */
import { InputError } from "../../base/index.ts";

/** What a file is, and what to do. */
type Kind = readonly [what: string, advice: string];

const UNPACK = "Unpack it first; of packed files, only gzip is read.";
const FROM_R = "In R, read it with load() or readRDS(), and save the table with write.csv().";
const TREE = "Read it with adm.read_tree.";
const GIS = "Export its table as CSV with a GIS, or with `ogr2ogr -f CSV out.csv FILE`.";

/** By the first bytes, as Latin-1. */
const BY_START: readonly (readonly [RegExp, ...Kind])[] = [
  [
    /^\xd0\xcf\cQ\xe0/,
    "an Excel 97 workbook (.xls), or another old Office file",
    "Save it as .xlsx, in a spreadsheet or with `soffice --convert-to xlsx FILE`.",
  ],
  [/^FEA1/, "in the first version of Feather", "Read it with pandas or R's arrow, and save it again."],
  [/^CDF[^\t\n\r -\xff]/, "a classic netCDF file", "Convert it to netCDF-4 with `nccopy -k nc4 FILE out.nc`."],
  [/^\cN\cC\cS\cA/, "an HDF4 file", "Convert it with `h4toh5 FILE out.h5`."],
  [
    /^MATLAB \d\.\d MAT-file/,
    "a MATLAB file",
    "In MATLAB, load it and save the table with writetable() or writematrix().",
  ],
  [/^RD[ABX][23]\n/, "an RData file", FROM_R],
  [/^X\n\0\0\0/, "an RDS file", FROM_R],
  [
    /^SQLite format 3\0/,
    "an SQLite database or a GeoPackage",
    'Export a table with `sqlite3 -header -csv FILE "select * from TABLE"`.',
  ],
  [
    /^\0\cA\0\0Standard (Jet|ACE) DB/,
    "an Access database",
    "Export a table as .xlsx, or with `mdb-export FILE TABLE`.",
  ],
  [/^\x93NUMPY/, "a NumPy array", "In Python, save it with numpy.savetxt()."],
  [/^\x80[\cB-\cE]/, "a Python pickle", "In Python, load it and save the table with pandas' to_csv()."],
  [
    /^(\$FL[23]@|<stata_dta>)/,
    "an SPSS or Stata file",
    "Export it as CSV, or read it with R's haven and use write.csv().",
  ],
  [/^\0\0'\n/, "a shapefile", GIS],
  [/^(II[*+]\0|MM\0[*+])/, "a TIFF image or a GeoTIFF grid", "Read a grid with platform.read_grid."],
  [/^(\x89PNG|\xff\xd8\xff)/, "a picture", "Ask its authors for the data."],
  [/^%PDF-\d/, "a PDF document", "Copy the table into a spreadsheet, and save it as .xlsx or CSV."],
  [
    /^(BZh\d1AY&SY|\xfd7zXZ\0|\(\xb5\/\xfd|7z\xbc\xaf|Rar!\cZ)/,
    "packed with bzip2, xz, zstd, 7-Zip or RAR",
    `${UNPACK} If it is R's own file: ${FROM_R}`,
  ],
  [/^.{257}ustar[\0 ]/s, "a tar archive", "Unpack it, and give the file that holds the table."],
];

/** By the first text, less a byte-order mark and blank lines. */
const BY_TEXT: readonly (readonly [RegExp, ...Kind])[] = [
  [
    /^(<\?xml[^>]*>\s*)?<TiliaFile/i,
    "a Tilia file",
    "In Tilia, copy the Data sheet into a spreadsheet, and save it as .xlsx or CSV.",
  ],
  [
    /^(<\?xml[^>]*>\s*)?<(!doctype html|html[\s>])/i,
    "a web page",
    "If a download gave it, download the data file itself. Otherwise open it in a spreadsheet, and save it as .xlsx.",
  ],
  [/^<\?xml version=/, "an XML document", "Save the table as CSV or .xlsx."],
  [
    /^(\[\s*)?\{\s*"[^"\n]*"\s*:/,
    "a JSON document",
    "Save its table as CSV, as with pandas' read_json() and to_csv().",
  ],
  [/^#NEXUS\b/i, "a NEXUS file", TREE],
  [
    /^(#[^~]*)?~V[^~]*\bVERS\s*\./i,
    "a LAS well log",
    'In Python, convert it with lasio.read(FILE).df().to_csv("out.csv").',
  ],
  [/^version https:\/\/git-lfs/, "a pointer of Git LFS", "Fetch the file itself with `git lfs pull`."],
];

const NEWICK_START = /^(\[[^\]]*\]\s*)?\(\s*(\(|[^;)]*[,:])/;
const NEWICK_END = /\)[^;,()\t\r\n]*;\s*$/;

/** By the name of one of its parts. */
const BY_PART: readonly (readonly [RegExp, ...Kind])[] = [
  [
    /\.jsonld$/,
    "a LiPD file",
    "Unzip it: its tables are the CSV files, whose columns the .jsonld file names. R's lipdR and Python's pylipd read it whole.",
  ],
  [/^content\.xml$/, "an OpenDocument file", "Save it as .xlsx or CSV."],
  [/^xl\/workbook\.bin$/, "a binary workbook (.xlsb)", "Save it as .xlsx or CSV."],
  [/^word\/document\.xml$/, "a Word document", "Copy the table into a spreadsheet, and save it as .xlsx or CSV."],
  [/\.npy$/, "an archive of NumPy arrays", "In Python, save each with numpy.savetxt()."],
  [/\.shp$/, "a zipped shapefile", GIS],
];

/** The most bytes at either end of a file that tell what it is. */
export const TELLING_BYTES = 1024;

function refuse(file: string, [what, advice]: Kind): never {
  throw new InputError(file, `is ${what}, which cannot be read as a table. ${advice}`);
}

/** `start` and `end` are the file's first and last bytes, as Latin-1. */
export function refuseForeign(file: string, start: string, end: string): void {
  const text = start.replace(/^(ï»¿)?\s*/, "");
  for (const [mark, ...kind] of BY_START) if (mark.test(start)) refuse(file, kind);
  for (const [mark, ...kind] of BY_TEXT) if (mark.test(text)) refuse(file, kind);
  if (NEWICK_START.test(text) && NEWICK_END.test(end)) refuse(file, ["a Newick tree", TREE]);
}

/** For a zip archive that is no workbook, given the names of its parts. */
export function refuseArchive(file: string, names: readonly string[]): never {
  for (const [mark, ...kind] of BY_PART) if (names.some((name) => mark.test(name))) refuse(file, kind);
  return refuse(file, ["a zip archive and no .xlsx workbook", "Unpack it, and give the file that holds the table."]);
}
