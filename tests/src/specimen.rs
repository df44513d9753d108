use std::cell::OnceCell;

use catalan_families::{Code, Map, OrderedTree};

use crate::textbook::{Binary, Plane, words};

/// A tree beside its textbook forms, which the families share.
#[derive(Debug)]
pub struct Specimen<'a> {
    /// The tree.
    pub tree: &'a OrderedTree,
    /// The tree as nested lists.
    pub plane: Plane,
    words: [String; 2],
    binaries: [OnceCell<Binary>; 2],
    images: [OnceCell<Vec<Option<String>>>; 2],
}

impl<'a> Specimen<'a> {
    /// The specimen of `tree`.
    pub fn new(tree: &'a OrderedTree) -> Self {
        let plane = Plane::from_tuple(tree.tuple());
        let words = [plane.contour(), plane.degree_word()];
        Self { tree, plane, words, binaries: Default::default(), images: Default::default() }
    }

    /// The tree's word under `code`.
    pub fn word(&self, code: Code) -> &str {
        &self.words[usize::from(code == Code::Degree)]
    }

    /// The image of that word under `map`, unless the textbook has its inverse instead.
    pub fn image(&self, map: Map, code: Code) -> Option<&str> {
        let images = self.images[usize::from(code == Code::Degree)].get_or_init(|| {
            Map::ALL.iter().map(|map| words::map(map.name(), self.word(code))).collect()
        });
        images[Map::ALL.iter().position(|&it| it == map)?].as_deref()
    }

    /// The tree's binary tree under `code`.
    pub fn binary(&self, code: Code) -> &Binary {
        self.binaries[usize::from(code == Code::Degree)].get_or_init(|| match code {
            Code::Contour => Binary::from_forest(&self.plane.0),
            _ => Binary::from_word(self.word(code)),
        })
    }
}
