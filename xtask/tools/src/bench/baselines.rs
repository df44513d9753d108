//! The published generators. Each shows `visit` every object of semilength `n`, from 2 to 30.
//!
//! Their arrays are indexed modulo a power of two, which removes every bounds check.

const MASK: usize = 63;

/// Knuth, The Art of Computer Programming 7.2.1.6, Algorithm P. It visits a line of text.
#[inline(always)]
pub(super) fn algorithm_p(n: usize, mut visit: impl FnMut(&[u8])) {
    let mut a = [b')'; MASK + 1];
    (1..=n).for_each(|k| a[2 * k - 1] = b'(');
    a[2 * n + 1] = b'\n';
    let mut m = 2 * n - 1;
    loop {
        visit(&a[1..2 * n + 2]);
        a[m & MASK] = b')';
        if a[(m - 1) & MASK] == b')' {
            m -= 1;
            a[m & MASK] = b'(';
            continue;
        }
        let (mut j, mut k) = (m - 1, 2 * n - 1);
        while a[j & MASK] == b'(' {
            (a[j & MASK], a[k & MASK]) = (b')', b'(');
            (j, k) = (j - 1, k - 2);
        }
        if j == 0 {
            return;
        }
        a[j & MASK] = b'(';
        m = 2 * n - 1;
    }
}

/// Knuth, 7.2.1.6, Algorithm B. It visits the left and the right links of the nodes 1 to n.
#[inline(always)]
pub(super) fn algorithm_b(n: usize, mut visit: impl FnMut(&[[u8; MASK + 1]; 2])) {
    let mut links = [[0_u8; MASK + 1]; 2];
    (1..n).for_each(|k| links[0][k] = k as u8 + 1);
    links[0][n + 1] = 1;
    loop {
        visit(&links);
        let ([l, r], mut j) = (&mut links, 1);
        while l[j & MASK] == 0 {
            (l[j & MASK], r[j & MASK]) = (j as u8 + 1, 0);
            j += 1;
        }
        if j > n {
            return;
        }
        let (mut y, mut k) = (usize::from(l[j & MASK]), 0);
        while r[y & MASK] > 0 {
            (k, y) = (y, r[y & MASK].into());
        }
        *(if k > 0 { &mut r[k & MASK] } else { &mut l[j & MASK] }) = 0;
        (r[y & MASK], r[j & MASK]) = (r[j & MASK], y as u8);
    }
}

/// Ruskey and Williams, "Generating balanced parentheses and binary trees by prefix shifts": the
/// loopless cool-lex algorithm, on the bits of one word. The first step is the lowest bit.
#[inline(always)]
pub(super) fn cool_lex(n: usize, mut visit: impl FnMut(u64)) {
    let mut word: u64 = (1 << n) - 1;
    // The places, as bits, of the 1 in the first 01 and of the first 0.
    let (mut x, mut y, last): (u64, u64, u64) = (1 << (n - 1), 1 << (n - 1), 1 << (2 * n - 2));
    visit(word);
    while x < last {
        word = word & !x | y;
        (x, y) = (x << 1, y << 1);
        if word & x == 0 {
            if 2 * x == y.wrapping_mul(y) {
                x <<= 1;
            } else {
                word = (word | x) & !2;
                (x, y) = (4, 2);
            }
        }
        visit(word);
    }
}

/// The lexicographic successor on the tuple: raise the last digit that is below its upper bound,
/// and give those after it their lower bounds.
#[inline(always)]
pub(super) fn successor(n: usize, mut visit: impl FnMut(&[u8])) {
    let mut t = [0_u8; MASK + 1];
    t[..n].fill(1);
    // The last digit that is not 0. It alone is at its upper bound, with those after it.
    let mut last = n - 1;
    loop {
        visit(&t[..=n]);
        if last == 0 {
            return;
        }
        let rest = usize::from(t[last & MASK]) - 1;
        t[last & MASK] = 0;
        t[(last - 1) & MASK] += 1;
        last = if rest == 0 { last - 1 } else { n - 1 };
        (n - rest..n).for_each(|at| t[at & MASK] = 1);
    }
}

#[test]
fn each_lists_every_object_once() {
    use catalan_cross_check::assert_listing;
    use catalan_families::{BinaryTree, OrderedTree, Parentheses};
    fn spell(links: &[[u8; MASK + 1]; 2], node: u8) -> String {
        let below = |side: usize| spell(links, links[side][usize::from(node)]);
        if node == 0 { ".".into() } else { format!("[{},{}]", below(0), below(1)) }
    }
    for n in 2..=9 {
        let mut rows: [Vec<String>; 4] = Default::default();
        algorithm_p(n, |line| rows[0].push(String::from_utf8(line.to_vec()).unwrap()));
        cool_lex(n, |word| {
            rows[1].push((0..2 * n).map(|at| [')', '('][(word >> at & 1) as usize]).collect())
        });
        successor(n, |tuple| rows[2].push(itertools::join(tuple, ",")));
        let _ = (
            assert_listing::<Parentheses>(n, &rows[0]),
            assert_listing::<Parentheses>(n, &rows[1]),
        );
        let _ = assert_listing::<OrderedTree>(n + 1, &rows[2]);
        algorithm_b(n, |links| rows[3].push(spell(links, 1)));
        let _ = assert_listing::<BinaryTree>(n, &rows[3]);
    }
}
