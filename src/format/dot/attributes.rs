//! The attributes that can bear on a game. All others only change how it is drawn, and are skipped.

use std::collections::HashMap;
use std::num::NonZeroU32;

use crate::format::cursor::Word;
use crate::format::diagnostic::Problem;
use crate::format::suggest::one_typo_from;

/// A key and its value.
pub(super) type Attribute<'a> = (Word<'a>, Word<'a>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Player,
    Priority,
    Weight,
    Cost,
    Name,
    Label,
    /// A label beside a node or an edge, or at one end of an edge.
    OuterLabel,
    Tooltip,
    /// Our own: the exact text of a label that a tooltip cannot hold.
    Verbatim,
    Shape,
    Style,
    Dir,
    /// What makes a game stochastic or discounted.
    Probability,
}

const KEYS: [(&str, Key); 16] = [
    ("player", Key::Player),
    ("priority", Key::Priority),
    ("weight", Key::Weight),
    ("cost", Key::Cost),
    ("name", Key::Name),
    ("label", Key::Label),
    ("xlabel", Key::OuterLabel),
    ("headlabel", Key::OuterLabel),
    ("taillabel", Key::OuterLabel),
    ("tooltip", Key::Tooltip),
    ("verbatim", Key::Verbatim),
    ("shape", Key::Shape),
    ("style", Key::Style),
    ("dir", Key::Dir),
    ("probability", Key::Probability),
    ("discount", Key::Probability),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Element {
    Vertex,
    Edge,
}

/// The attributes of a node or an edge: the last that was given, which leads to the earlier ones.
/// Those that come from a default are shared.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Attributes(Option<NonZeroU32>);

/// Every attribute that a file has given.
#[derive(Debug)]
pub(super) struct Store<'a> {
    text: &'a str,
    links: Vec<Link>,
    /// The few values that are not as the text spells them, by their offsets.
    rewritten: HashMap<u32, String>,
}

#[derive(Clone, Copy, Debug)]
struct Link {
    key: Key,
    /// The place of the value, and whether a quote or a bracket stands at each end of it.
    start: u32,
    end: u32,
    is_quoted: bool,
    earlier: Attributes,
}

impl<'a> Store<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, links: Vec::new(), rewritten: HashMap::new() }
    }

    /// These attributes with one more, unless it is for drawing alone.
    pub(super) fn add(
        &mut self,
        earlier: Attributes,
        element: Element,
        (name, value): &Attribute<'a>,
    ) -> Result<Attributes, Problem> {
        let Some(&(_, key)) = KEYS.iter().find(|(known, _)| name.is(known)) else {
            return match element {
                Element::Vertex => refuse_misspelt(name, &["player", "priority", "weight"]),
                Element::Edge => refuse_misspelt(name, &["cost", "weight"]),
            }
            .map(|()| earlier);
        };
        match (element, key) {
            (Element::Vertex, Key::Cost) => Err(name
                .is_not("an attribute of a vertex")
                .help("a vertex has a `weight`, and an edge a `cost`")),
            (Element::Edge, Key::Player | Key::Priority) => Err(name
                .is_not("an attribute of an edge")
                .help("give it in a statement of the vertex alone")),
            _ => {
                let (start, end) = (value.span.start as u32, value.span.end as u32);
                let is_quoted = value.text.len() != value.span.len();
                let link = Link { key, start, end, is_quoted, earlier };
                if self.spelt(link) != Some(&value.text) {
                    self.rewritten.insert(start, value.text.to_string());
                }
                Ok(self.replace(link))
            }
        }
    }

    /// The `later` attributes, and the earlier ones that they do not replace.
    pub(super) fn over(&mut self, later: Attributes, earlier: Attributes) -> Attributes {
        if later.0.is_none() || earlier.0.is_none() {
            return Attributes(later.0.or(earlier.0));
        }
        let links: Vec<Link> = self.links(later).collect();
        links.into_iter().fold(earlier, |earlier, link| self.replace(Link { earlier, ..link }))
    }

    /// Adds a link, and leaves out the one that it replaces, so that no list outgrows the keys.
    fn replace(&mut self, mut link: Link) -> Attributes {
        if self.links(link.earlier).any(|earlier| earlier.key == link.key) {
            let kept: Vec<Link> =
                self.links(link.earlier).filter(|it| it.key != link.key).collect();
            let push = |earlier, link| self.push(Link { earlier, ..link });
            link.earlier = kept.into_iter().fold(Attributes::default(), push);
        }
        self.push(link)
    }

    fn push(&mut self, link: Link) -> Attributes {
        self.links.push(link);
        Attributes(NonZeroU32::new(self.links.len() as u32))
    }

    fn links(&self, attributes: Attributes) -> impl Iterator<Item = Link> {
        let link = |attributes: Attributes| Some(self.links[attributes.0?.get() as usize - 1]);
        std::iter::successors(link(attributes), move |later| link(later.earlier))
    }

    fn spelt(&self, link: Link) -> Option<&'a str> {
        let quote = usize::from(link.is_quoted);
        self.text.get(link.start as usize + quote..link.end as usize - quote)
    }

    /// A value as it was given, even if that is `""`.
    pub(super) fn given(&self, attributes: Attributes, key: Key) -> Option<Word<'_>> {
        let link = self.links(attributes).find(|link| link.key == key)?;
        let text = self.rewritten.get(&link.start).map(String::as_str).or(self.spelt(link))?;
        Some(Word { text: text.into(), span: link.start as usize..link.end as usize })
    }

    /// A value, unless it was unset with `""`.
    pub(super) fn get(&self, attributes: Attributes, key: Key) -> Option<Word<'_>> {
        self.given(attributes, key).filter(|value| !value.text.is_empty())
    }
}

/// Refuses a key that is one typo away from one of ours, which would else be skipped in silence.
pub(super) fn refuse_misspelt(key: &Word, ours: &[&str]) -> Result<(), Problem> {
    let is_graphviz = key.is("height") || key.is("layer");
    one_typo_from(&key.text, ours).filter(|_| !is_graphviz).map_or(Ok(()), |meant| {
        Err(key.is_not("a known attribute").help(format!("did you mean `{meant}`?")))
    })
}
