import path from "node:path";
import { expect, it } from "vitest";
import { scratch } from "../scratch.ts";
import { heard } from "./heard.ts";

async function read(text: string, options = {}) {
  const { result, warnings } = await heard("read_dates", {
    path: path.join(scratch({ "a.csv": text }), "a.csv"),
    ...options,
  });
  const columns = Object.entries(result).map(([name, values]) => [name, Array.from(values)]);
  return { dates: Object.fromEntries(columns), warnings };
}

const A = { id: ["a"], age: [950], error: [30], depth: [20] };
const NaN_ = Number.NaN;

// biome-ignore format: a row a case
it.each([
  ["Bacon's four columns", '"labID",\t"age",\t"error",\t"depth"\n"a",\t950,\t30,\t20', {}, A],
  ["all of Bacon's", "labID,age,error,depth,cc,delta.R,delta.STD,t.a,t.b\na,950,30,20,2,100,40,33,34", {}, { ...A, cc: [2], delta_r: [100], delta_std: [40], t_a: [33], t_b: [34] }],
  ["an older Bacon file", "LABID,AGE,ERROR,DEPTH,dR,dSTD,cc\na,950,30,20,100,40,2", {}, { ...A, cc: [2], delta_r: [100], delta_std: [40] }],
  ["Bacon by position", "Probe,Alter,Fehler,Tiefe\na,950,30,20", { format: "bacon" }, A],
  ["R's row names", '"","labID","age","error","depth"\n"1","a",950,30,20', {}, A],
  ["clam", "ID,C14_age,cal_BP,error,reservoir,depth,thickness\ntop,,-60,5,,0,1\na,950,,30,80,20,", {}, { id: ["top", "a"], age: [-60, 950], error: [5, 30], depth: [0, 20], thickness: [1, NaN_], cc: [0, NaN_], delta_r: [0, 80] }],
  ["Bchron", "position ages id ageSds thickness calCurves\n0 0 top 1 0 normal\n20 950 a 30 4 SHCal20", {}, { id: ["top", "a"], age: [0, 950], error: [1, 30], depth: [0, 20], thickness: [0, 4], cc: [0, 3] }],
  ["ka and metres", "Depth (m);OSL age (ka);Error\n1,15;12,3;0,8", {}, { age: [12300], error: [800], depth: [115], cc: [0] }],
  ["radiocarbon in ka", "Depth [m],14C age [ka BP],Age error [yr]\n0.2,0.95,30", {}, { age: [950], error: [30], depth: [20] }],
  ["Ma, kept in Ma", "sample,height_m,age_Ma,2s_error\nz,12,251.9,0.06", { age_unit: "Ma", depth_unit: "m" }, { id: ["z"], age: [251.9], error: [0.03], depth: [-12], cc: [0] }],
  ["errors in per cent", "depth,age [Ma],2σ [%]\n5,200,1", { age_unit: "Ma" }, { age: [200], error: [1], depth: [5], cc: [0] }],
  ["errors that the heading understates", "id,age,error,depth\na,950,60,20", { sigmas: 2 }, A],
  ["± in the cell", "Lab code,Depth (cm),14C age (yr BP)\na,20,950 ± 30", {}, A],
  ["a paper's table", "Lab ID,Depth,14C age,Error,Cal age BP,Error\na,20,950,30,850,55", {}, A],
  ["a surface among radiocarbon dates", "depth,14C age,cal BP,error\n0,,-60,5\n20,950,850,30", {}, { age: [-60, 950], error: [5, 30], depth: [0, 20], cc: [0, NaN_] }],
  ["mixed methods", "depth,age,sd,method\n0,-60,5,surface\n20,950,30,AMS 14C\n90,7000,500,OSL\n99,9000,90,U/Th", { cc: 3 }, { age: [-60, 950, 7000, 9000], error: [5, 30, 500, 90], depth: [0, 20, 90, 99], cc: [0, 3, 0, 0] }],
  ["a surface under the heading of radiocarbon", "depth,14C age,sd,type\n0,-60,5,Surface\n20,950,30,surface of a varve", {}, { age: [-60, 950], error: [5, 30], depth: [0, 20], cc: [0, NaN_] }],
  ["a row of totals", "id,age,error,depth\na,950,30,20\nTotal,950,30,20", {}, A],
  ["top and bottom", "depth_top,depth_bottom,age,error\n18,22,950,30", {}, { age: [950], error: [30], depth: [20], thickness: [4] }],
  ["years AD", "depth,Year AD,error\n5,1963,2", {}, { age: [-13], error: [2], depth: [5], cc: [0] }],
  ["years before 2000", "depth,Age [ka b2k],error\n5,11.7,0.05", {}, { age: [11650], error: [50], depth: [5], cc: [0] }],
  ["named columns", "z,x,s\n20,950,30", { age_column: "x", error_column: "s", depth_column: "z" }, { age: [950], error: [30], depth: [20] }],
])("reads %s", async (_, text, options, dates) => {
  expect((await read(text, options)).dates).toEqual(dates);
});

it("says what it halved and what it left out", async () => {
  expect((await read("depth,age,error (2σ),d13C\n20,950,60,-25")).warnings).toEqual([
    expect.stringContaining('"error (2σ)" was divided by 2'),
    expect.stringContaining('Left out: "d13C"'),
  ]);
  expect((await read("labID,age,error,depth,cc\n7,950,30,20,1")).warnings).toEqual([]);
});

it.each([
  ["id,ages,ageSds,position,thickness,calCurves\na,950,30,20,1,intcal13", 'row 2: the curve "intcal13" is not offered'],
  ["ID,C14_age,cal_BP,error,reservoir,depth\na,950,850,30,,20", "row 2: has both"],
  ["labID,age,error,depth\na,950,30,20\nb,990,0,25", 'row 3: the value in column "error" is 0'],
  ["labID,age,error,depth\na,,30,20\nb,990,30,25", 'row 2: the value in column "age" is missing'],
  ["labID,age,error,depth\na,950,30,20\nb,>45000,30,25", 'row 3: ">45000" in column "age" is not a number'],
  ["depth,age [ka],error\n20,12.3,0.1", "may be radiocarbon or calendar ages. Set cc"],
  ["depth,age,error,method\n20,950,30,tephra", '"tephra" in column "method" may be radiocarbon or a calendar age'],
  ["depth,age,error plus,error minus\n20,950,30,20", "Name one, as in error_column"],
  ["depth,age\n20,950", "Name one in error_column"],
  ["labID,age,error,depth\n", "has no dates"],
])("refuses %j", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
