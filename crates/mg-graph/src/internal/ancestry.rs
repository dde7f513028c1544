//! Lowest common ancestors in a forest, for the checkers.

/// A forest with skew-binary jump pointers (Myers), which find a common ancestor in O(log n).
#[derive(Clone, Debug)]
pub struct Ancestry(Vec<Node>);

/// Node 0 stands above all roots, and the caller's node `i` is `i + 1`.
#[derive(Clone, Copy, Debug)]
struct Node {
    parent: usize,
    jump: usize,
    depth: usize,
}

impl Ancestry {
    /// The forest with these parents, if each comes before its child.
    pub fn new(parents: impl Iterator<Item = Option<usize>>) -> Option<Self> {
        let mut nodes = vec![Node { parent: 0, jump: 0, depth: 0 }];
        for parent in parents {
            let parent = parent.map_or(0, |parent| parent.saturating_add(1));
            let above = *nodes.get(parent)?;
            let landing = nodes[above.jump];
            let equal_jumps = above.depth - landing.depth == landing.depth - nodes[landing.jump].depth;
            nodes.push(Node {
                parent,
                jump: if equal_jumps { landing.jump } else { parent },
                depth: above.depth + 1,
            });
        }
        Some(Self(nodes))
    }

    /// The lowest node at or above both, if they are in one tree.
    pub fn meet(&self, a: usize, b: usize) -> Option<usize> {
        let (mut a, mut b) = (a + 1, b + 1);
        while a != b {
            let (deep, other) = (self.0[a], self.0[b]);
            if deep.depth < other.depth {
                std::mem::swap(&mut a, &mut b);
            } else if deep.depth > other.depth {
                a = if self.0[deep.jump].depth >= other.depth { deep.jump } else { deep.parent };
            } else if deep.jump == other.jump {
                (a, b) = (deep.parent, other.parent);
            } else {
                (a, b) = (deep.jump, other.jump);
            }
        }
        a.checked_sub(1)
    }
}
