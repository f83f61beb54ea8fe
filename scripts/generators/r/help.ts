import type { NestedField } from "../../../src/operations/runtime/nested-fields.ts";
import { GENERATED } from "../shared/text.ts";
import type { Definition } from "./definition.ts";
import { argumentName, call, identifier } from "./syntax.ts";

const escapeCode = (code: string): string => code.replace(/[\\%]/g, "\\$&");

/** Plain text, in which backticks mark code, as Rd. */
function markup(text: string): string {
  return text.replace(/[\\%{}]/g, "\\$&").replace(/`([^`]+)`/g, "\\verb{$1}");
}

function itemize(fields: readonly NestedField[] = []): string {
  const items = fields.map(({ term, text, fields }) => `\\item ${markup(`\`${term}\`: ${text}`)}${itemize(fields)}\n`);
  return items.length > 0 ? `\n\\itemize{\n${items.join("")}}` : "";
}

function usage({ name, formals, method }: Definition): string[] {
  if (!formals) return [name];
  const args = formals.map(escapeCode);
  if (method) return call(`\\method{${method[0]}}{${method[1]}}`, args);
  if (name.endsWith("<-")) return call(name.slice(0, -2), args.slice(0, -1), " <- value");
  return call(identifier(name), args);
}

function page(name: string, members: readonly Definition[]): string {
  const title = members.find((member) => member.title)?.title;
  if (!title) throw new Error(`The R help page ${name} has no title.`);
  const texts: Record<string, string> = Object.assign({}, ...members.map(({ params }) => params).reverse());
  const names = [...new Set(members.flatMap(({ formals }) => formals ?? []).map(argumentName))];
  const lacking = names.filter((argument) => !texts[argument]);
  if (lacking.length > 0) throw new Error(`The R help page ${name} has no text for ${lacking.join(", ")}.`);
  const section = (heading: string, parts: (string | undefined)[], separator = "\n\n"): string[] => {
    const text = [...new Set(parts.filter(Boolean))].join(separator);
    return text ? [`\\${heading}{`, text, "}"] : [];
  };
  const headings = [...new Set(members.flatMap(({ sections }) => Object.keys(sections)))];
  const lines = [
    `% ${GENERATED}`,
    `\\name{${name}}`,
    ...[...new Set([name, ...members.map((member) => member.name)])].map((alias) => `\\alias{${alias}}`),
    ...(members.some(({ sections }) => sections.format) ? ["\\docType{data}"] : []),
    `\\title{${markup(title.replace(/\.$/, ""))}}`,
    ...section("description", [markup(members.flatMap(({ description }) => description ?? []).join("\n\n") || title)]),
    ...section(
      "usage",
      members.map((member) => usage(member).join("\n")),
    ),
    ...section(
      "arguments",
      names.map(
        (argument) => `\\item{${argument}}{${markup(texts[argument])}${itemize(members[0].nested?.[argument])}}`,
      ),
      "\n",
    ),
    ...headings.flatMap((heading) =>
      section(
        heading,
        members.map(({ sections }) =>
          (heading === "examples" ? escapeCode : markup)(sections[heading] ?? "").replace(
            /\\\\(dontrun|donttest)/g,
            "\\$1",
          ),
        ),
      ),
    ),
  ];
  return `${lines.join("\n")}\n`;
}

/** The text of each help page, by its name. */
export function helpPages(definitions: readonly Definition[]): [string, string][] {
  const documented = definitions.filter(
    ({ title, page, exported, formals }) => (title || page) && (exported || !formals),
  );
  const bare = definitions.find(({ exported, method, title, page }) => exported && !method && !title && !page);
  if (bare) throw new Error(`The R function ${bare.name} is exported, but has no help page.`);
  const ownersFirst = documented.toSorted((a, b) => Number(Boolean(a.page)) - Number(Boolean(b.page)));
  const pageOf = (definition: Definition): string => definition.page ?? definition.name;
  return [...new Set(documented.map(pageOf))].map((name) => [
    name,
    page(
      name,
      ownersFirst.filter((definition) => pageOf(definition) === name),
    ),
  ]);
}
