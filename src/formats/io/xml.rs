//! What the XML formats share: parsing, and attributes as people type them.

use std::collections::BTreeSet;
use std::str::FromStr;

use roxmltree::{Document, Node, ParsingOptions};

use super::{Parsed, limits, spelling, text};

pub fn is_xml(bytes: &[u8]) -> bool {
    text::opens_with(bytes, &["<"])
}

pub fn parse(text: &str) -> Parsed<Document<'_>> {
    // A few entities can stand for gigabytes.
    if text.contains("<!ENTITY") {
        return Err("it declares XML entities, which are not read. Write their text out".into());
    }
    // roxmltree takes memory for every tag before it counts them.
    let too_many = || format!("it has more than the limit of {} XML nodes", limits::XML_NODES);
    if text.bytes().filter(|&byte| byte == b'<').count() > limits::XML_NODES as usize {
        return Err(too_many());
    }
    if is_too_deep(text) {
        return Err(format!("its elements lie more than {} deep, which is the limit", limits::XML_DEPTH));
    }
    let options = ParsingOptions { allow_dtd: true, nodes_limit: limits::XML_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(text.trim_start(), options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => too_many(),
        _ => format!("it is not well-formed XML: {error}"),
    })
}

/// roxmltree recurses for each element, so deep nesting must be found first or it would overflow the stack.
fn is_too_deep(text: &str) -> bool {
    const SKIPPED: [(&str, &str); 3] = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
    let (mut depth, mut rest) = (0usize, text);
    while let Some((_, tag)) = rest.split_once('<').filter(|_| depth <= limits::XML_DEPTH) {
        if let Some((_, end)) = SKIPPED.into_iter().find(|(start, _)| tag.starts_with(start)) {
            rest = tag.split_once(end).map_or("", |(_, after)| after);
            continue;
        }
        let mut quote = None;
        let end = tag.find(|character: char| {
            if matches!(character, '"' | '\'') {
                quote = if quote == Some(character) { None } else { quote.or(Some(character)) };
            }
            character == '>' && quote.is_none()
        });
        (depth, rest) = match tag.split_at(end.unwrap_or(tag.len())) {
            (inside, after) if inside.starts_with('/') => (depth.saturating_sub(1), after),
            (inside, after) => (depth + usize::from(!inside.ends_with('/') && !inside.starts_with('!')), after),
        };
    }
    depth > limits::XML_DEPTH
}

pub fn children<'a, 'x>(node: Node<'a, 'x>, name: &'a str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

/// All the text directly inside a node, which comments may have cut into parts.
pub fn content(node: Node<'_, '_>) -> String {
    node.children().filter(Node::is_text).filter_map(|part| part.text()).collect()
}

/// A complaint about an element, with its line.
pub fn about(node: Node<'_, '_>, problem: impl std::fmt::Display) -> String {
    let line = node.document().text_pos_at(node.range().start).row;
    format!("<{}> in line {line} {problem}", node.tag_name().name())
}

/// What an element of a format may have.
pub struct Element {
    pub name: &'static str,
    pub attributes: &'static [&'static str],
    pub children: &'static [Element],
}

impl Element {
    /// A clause for each attribute and element in `node` that the format does not have. A repeated slip is told once.
    pub fn slips(&self, node: Node<'_, '_>) -> Vec<String> {
        const MOST: usize = 20;
        let (mut slips, mut told, mut waiting) = (Vec::new(), BTreeSet::new(), vec![(self, node)]);
        while let Some((element, node)) = waiting.pop() {
            let mut tell = |node: Node<'_, '_>, problem: String| {
                if slips.len() < MOST && told.insert((node.tag_name().name().to_owned(), problem.clone())) {
                    slips.push((node.range().start, about(node, problem)));
                }
            };
            // An attribute with a prefix, such as a schema's location, belongs to some other tool.
            for name in node.attributes().filter(|own| own.namespace().is_none()).map(|own| own.name()) {
                if !element.attributes.contains(&name) {
                    let hint = spelling::hint(name, element.attributes);
                    tell(node, format!("has the unknown attribute “{name}”, which is ignored{hint}"));
                }
            }
            let (names, next) = (Vec::from_iter(element.children.iter().map(|own| own.name)), waiting.len());
            for child in node.children().filter(Node::is_element) {
                let name = child.tag_name().name();
                match element.children.iter().find(|known| known.name == name) {
                    Some(known) => waiting.push((known, child)),
                    None => tell(child, format!("is unknown there, and is ignored{}", spelling::hint(name, &names))),
                }
            }
            waiting[next..].reverse();
        }
        slips.sort();
        slips.into_iter().map(|(_, clause)| clause).collect()
    }
}

pub fn required<'a>(node: Node<'a, '_>, name: &str) -> Parsed<&'a str> {
    let value = node.attribute(name).map(str::trim).filter(|value| !value.is_empty());
    value.ok_or_else(|| about(node, format!("has no {name}")))
}

pub fn number<T: FromStr>(node: Node<'_, '_>, name: &str) -> Parsed<Option<T>> {
    let Some(text) = node.attribute(name) else { return Ok(None) };
    text::number(text).map(Some).map_err(|fault| about(node, format!("has {name}=\"{text}\", which {fault}")))
}

pub fn flag(node: Node<'_, '_>, name: &str) -> Parsed<Option<bool>> {
    let Some(text) = node.attribute(name) else { return Ok(None) };
    let word = text.trim().to_ascii_lowercase();
    // Older job lists give a pattern's number for the ground, and 0 for none.
    let is_on = word.parse::<bool>().or_else(|_| word.parse::<i64>().map(|number| number != 0));
    is_on.map(Some).map_err(|_| about(node, format!("has {name}=\"{text}\", not True or False")))
}

/// Escapes text for use inside an element or between double quotes.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' | '\r' => escaped.push_str(&format!("&#{};", u32::from(character))),
            // XML cannot hold control characters or non-characters, even escaped.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
