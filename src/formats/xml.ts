import { parseXml, XmlDocumentType, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { bisect } from "./bisect.ts";
import { flatten, nest } from "./deep-xml.ts";
import { InputError } from "./input-error.ts";
import { checkCount, checkFileSize, LIMITS } from "./limits.ts";
import { quote } from "./message-text.ts";
import { Word } from "./scanner.ts";
import { lineAt, type Source } from "./source.ts";

interface Document {
  readonly file: string;
  /** Where each line starts in the text. */
  readonly starts: Uint32Array;
}

const textOf = ({ children }: XmlElement): string =>
  children.reduce((all, node) => (node instanceof XmlText ? all + node.text : all), "");

/**
 * An element of an XML document. As a value it is its own text, trimmed. A document is only data: its DOCTYPE is
 * skipped, so nothing is fetched and only XML's five built-in entities are known.
 */
export class Xml extends Word {
  readonly tag: string;
  private readonly element: XmlElement;
  private readonly document: Document;
  private elements?: readonly Xml[];

  private constructor(element: XmlElement, document: Document) {
    super(document.file, lineIn(document, element.start), textOf(element).trim(), `<${element.name}>`);
    this.tag = element.name;
    this.element = element;
    this.document = document;
  }

  /** The root element, which must be called `root` if that is given. */
  static parse(source: Source, root?: string): Xml {
    checkSize(source);
    checkCharacters(source);
    const xml = new Xml(...rootOf(source));
    if (root === undefined || xml.tag === root) return xml;
    throw xml.error(`The outermost element should be <${root}>, but is ${quote(xml.tag)}.`);
  }

  /** The elements directly inside, in order: all, or those with this tag. */
  children(tag?: string): readonly Xml[] {
    this.elements ??= this.element.children.flatMap((node) =>
      node instanceof XmlElement ? [new Xml(node, this.document)] : [],
    );
    return tag === undefined ? this.elements : this.elements.filter((child) => child.tag === tag);
  }

  /** The one element with this tag. */
  child(tag: string): Xml {
    const child = this.optionalChild(tag);
    if (child) return child;
    throw this.error(`<${this.tag}> needs a <${tag}> inside it.`);
  }

  optionalChild(tag: string): Xml | undefined {
    const [first, second] = this.children(tag);
    if (second) throw second.error(`<${this.tag}> has a second <${tag}>. Keep one.`);
    return first;
  }

  override text(): string {
    return this.asValue().ownText;
  }

  protected override get numeric(): number {
    this.asValue();
    return super.numeric;
  }

  /** The text directly inside, whatever elements stand beside it. */
  get ownText(): string {
    return super.text();
  }

  /** Its text with any spaces at the ends, for a format in which those count. */
  get untrimmed(): string {
    return textOf(this.asValue().element);
  }

  /** Text on both sides of an element would be joined, and the element's own would be lost. */
  private asValue(): this {
    const [inner] = this.children();
    if (inner)
      throw inner.error(`<${this.tag}> should hold a plain value, but holds ${quote(inner.tag)}. Remove its tags.`);
    return this;
  }

  /** Refuses text that stands beside or in place of the elements inside, since it would be lost. */
  withoutText(): this {
    if (this.ownText)
      throw this.error(
        `<${this.tag}> holds the loose text ${quote(this.ownText)}. Put it in an element, or remove it.`,
      );
    return this;
  }

  /** Refuses any other element inside, since a misspelt one would be lost. */
  only(...tags: readonly string[]): this {
    const other = this.children().find(({ tag }) => !tags.includes(tag));
    if (other)
      throw other.error(`<${this.tag}> cannot hold ${quote(other.tag)}. It takes ${tags.join(", ") || "none"}.`);
    return this.withoutText();
  }

  /** Refuses any other attribute, on the elements at every depth inside. */
  onlyAttributesInside(...names: readonly string[]): this {
    const elements = [...this.children()];
    for (const xml of elements) {
      for (const child of xml.children()) elements.push(child);
      const other = xml.attributeNames.find((name) => !names.includes(name));
      if (other) throw xml.error(`<${xml.tag}> has no attribute ${quote(other)}. The format has ${names.join(", ")}.`);
    }
    return this;
  }

  /** The elements of a list such as `<Skills><Skill>`. A list that is left out is empty. */
  list(tag: string, item: string): readonly Xml[] {
    return this.optionalChild(tag)?.only(item).children() ?? [];
  }

  /** A value that follows from this element, and points at it in errors. */
  standingFor(value: string | number): Word {
    return new Word(this.document.file, this.line, String(value), `<${this.tag}>`);
  }

  /** Without those that only name a namespace or a schema. */
  get attributeNames(): string[] {
    return Object.keys(this.element.attributes).filter((name) => !/^(xmlns|xsi:)/.test(name));
  }

  attribute(name: string): Word {
    const attribute = this.optionalAttribute(name);
    if (attribute) return attribute;
    throw this.error(`<${this.tag}> needs the attribute ${name}.`);
  }

  optionalAttribute(name: string): Word | undefined {
    const { attributes } = this.element;
    if (!Object.hasOwn(attributes, name)) return undefined;
    return new Word(this.document.file, this.line, attributes[name].trim(), `the ${name} of <${this.tag}>`);
  }
}

const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Text as it may stand in an element or an attribute. Characters that XML cannot hold at all are replaced. */
export const escapeXml = (text: string): string =>
  text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`).replace(NOT_XML, "\ufffd");

function checkSize({ name: file, text }: Source): void {
  checkFileSize(file, text.length, LIMITS.xmlBytes, " for XML");
  let elements = 0;
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) if (text[at + 1] !== "/") elements++;
  checkCount(elements, LIMITS.xmlElements, "XML elements", { error: (reason) => new InputError(reason, { file }) });
}

// The parser does not name the character, and misplaces it after an emoji.
function checkCharacters({ name: file, text }: Source): void {
  const at = text.search(NOT_XML);
  if (at < 0) return;
  const code = text.charCodeAt(at).toString(16).toUpperCase().padStart(4, "0");
  throw new InputError(`XML cannot hold the character U+${code}. Remove it.`, { file, line: lineAt(text, at) });
}

function rootOf({ name: file, text }: Source): [XmlElement, Document] {
  // XML allows nothing before its declaration, but pasted text often starts with an empty line.
  const tolerant = text.replace(/^(\s+)(<\?xml\s[^>]*>)/, "$2$1");
  try {
    return parsed({ name: file, text: tolerant });
  } catch (error) {
    if (!(error instanceof Error && /call stack|recursion/i.test(error.message)) || error instanceof InputError)
      throw error;
  }
  const flat = flatten(tolerant);
  const [root, document] = parsed({ name: file, text: flat.text });
  const stray = nest(root, flat);
  if (!stray) return [root, document];
  const line = lineIn(document, stray.start);
  throw new InputError(`This is not valid XML. The end tag ${quote(stray.name)} matches no start tag.`, { file, line });
}

function parsed(source: Source): [XmlElement, Document] {
  const starts = new Uint32Array(lineAt(source.text, source.text.length));
  for (let line = 1; line < starts.length; line++) starts[line] = source.text.indexOf("\n", starts[line - 1]) + 1;
  const document = { file: source.name, starts };
  const long = starts.findIndex(
    (start, at) => (starts[at + 1] ?? source.text.length) - start > LIMITS.xmlLineCharacters,
  );
  if (long >= 0) {
    const most = LIMITS.xmlLineCharacters.toLocaleString("en");
    throw new InputError(`A line of XML may have ${most} characters. Save the file with line breaks.`, {
      file: source.name,
      line: long + 1,
    });
  }
  try {
    const { root, children } = parseXml(source.text, { includeOffsets: true, preserveDocumentType: true });
    const type = children.find((node) => node instanceof XmlDocumentType);
    // The parser reads no declaration, so an attribute would go without the default value that it is given there.
    if (type?.internalSubset?.split("<").some((one) => one.startsWith("!ATTLIST") && /^[^>]*["']/.test(one))) {
      throw new InputError("A DOCTYPE's default values are not applied. Write the attributes out, and remove it.", {
        file: source.name,
        line: lineIn(document, type.start),
      });
    }
    return [root as XmlElement, document];
  } catch (error) {
    throw error instanceof XmlError ? syntaxError(error, source) : error;
  }
}

function syntaxError({ message, pos }: XmlError, { name: file, text }: Source): InputError {
  // The parser counts whole characters, some of which take two places in a string.
  let offset = 0;
  for (let at = 0; at < pos; at++) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  const line = lineAt(text, Math.min(offset, text.trimEnd().length));
  if (text.includes("<") && !text.includes(">", offset) && !message.startsWith("Extra")) {
    return new InputError("The file ends in the middle of its XML. Check that it is complete.", { file, line });
  }
  if (message.startsWith("Named entity") && text.includes("<!ENTITY")) {
    const entity = quote(/&[^;]*;/.exec(message)?.[0] ?? "");
    return new InputError(`Entities such as ${entity} are never expanded. Write the text itself.`, { file, line });
  }
  const reason = message.slice(0, message.indexOf(" (line ")).slice(0, 120).replace(/\p{C}/gu, "\ufffd");
  const fix = /entity|reference/.test(reason) ? " Write the character itself, and & as &amp;." : "";
  return new InputError(`This is not valid XML. ${reason}.${fix}`, { file, line });
}

function lineIn({ starts }: Document, offset: number): number {
  return Math.max(
    1,
    bisect(starts.length, (line) => starts[line] > offset),
  );
}
