use std::iter::repeat_n;
use std::str::Bytes;

/// An ordered tree: the list of its root's subtrees.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Plane(pub Vec<Plane>);

impl Plane {
    /// The tree whose child counts in preorder start `tuple`.
    pub fn from_tuple(tuple: &[u32]) -> Self {
        fn read(counts: &mut std::slice::Iter<'_, u32>) -> Plane {
            let children = *counts.next().expect("the tuple is a tree");
            Plane((0..children).map(|_| read(counts)).collect())
        }
        read(&mut tuple.iter())
    }

    /// The tree around which `word` walks.
    pub fn from_contour(word: &str) -> Self {
        fn read(steps: &mut Bytes<'_>) -> Plane {
            let mut children = Vec::new();
            while steps.next() == Some(b'U') {
                children.push(read(steps));
            }
            Plane(children)
        }
        read(&mut word.bytes())
    }

    /// The tree whose child counts are the runs of `U` in `word`.
    pub fn from_degree_word(word: &str) -> Self {
        Self::from_tuple(&word.split('D').map(|run| run.len() as u32).collect::<Vec<u32>>())
    }

    /// Shows `visit` each subtree and its depth, in preorder.
    pub fn preorder(&self, depth: u64, visit: &mut impl FnMut(&Plane, u64)) {
        visit(self, depth);
        self.0.iter().for_each(|child| child.preorder(depth + 1, visit));
    }

    /// The child counts in preorder.
    pub fn tuple(&self) -> Vec<u32> {
        let mut tuple = Vec::with_capacity(16);
        self.preorder(0, &mut |node, _| tuple.push(node.0.len() as u32));
        tuple
    }

    /// U on going down an edge, D on coming back.
    pub fn contour(&self) -> String {
        fn walk(tree: &Plane, word: &mut String) {
            for child in &tree.0 {
                word.push('U');
                walk(child, word);
                word.push('D');
            }
        }
        let mut word = String::with_capacity(32);
        walk(self, &mut word);
        word
    }

    /// U^t D for each child count t but the last.
    pub fn degree_word(&self) -> String {
        let mut word = String::with_capacity(32);
        self.preorder(0, &mut |node, _| word.extend(repeat_n('U', node.0.len()).chain(['D'])));
        word.pop();
        word
    }

    /// Leaves, height, root degree, greatest degree and path length.
    pub fn statistics(&self) -> Vec<u64> {
        let (mut leaves, mut height, mut degree, mut length) = (0, 0, 0, 0);
        self.preorder(0, &mut |node, depth| {
            leaves += u64::from(node.0.is_empty());
            height = depth.max(height);
            degree = degree.max(node.0.len() as u64);
            length += depth;
        });
        vec![leaves, height, self.0.len() as u64, degree, length]
    }
}
