import { parseXml, type XmlElement } from '@rgrove/parse-xml';

export const rootOf = (text: string) => parseXml(text.replaceAll('\0', '')).root!;

export const kids = (parent: XmlElement | undefined, name?: string) =>
  (parent?.children ?? []).filter(
    (child): child is XmlElement => child.type === 'element' && (!name || (child as XmlElement).name === name),
  );

export const descendants = (parent: XmlElement, name: string): XmlElement[] =>
  kids(parent).flatMap((child) => [...(child.name === name ? [child] : []), ...descendants(child, name)]);
