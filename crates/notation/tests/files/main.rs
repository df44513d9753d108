//! Files as people save them.

mod doubts;
mod long;

use catalan_families::Object;
use catalan_notation::FamilyKind::{self, *};
use catalan_notation::ReadOptions;
use itertools::Itertools;

/// The objects, with `!line:column` for an invalid row, or the refusal.
fn read(options: &ReadOptions, file: impl AsRef<[u8]>) -> String {
    let rows = options.objects(file.as_ref()).and_then(|rows| rows.collect::<Result<Vec<_>, _>>());
    let show = |row: catalan_notation::Row| match row.object {
        Ok(object) => object.to_string(),
        Err(invalid) => format!("!{}:{}", invalid.line(), invalid.column()),
    };
    rows.map_or_else(|error| error.to_string(), |rows| rows.into_iter().map(show).join(" | "))
}

#[track_caller]
fn all_read_as(family: FamilyKind, expected: &str, files: &[&str]) {
    let found = files.iter().map(|file| (file, read(&ReadOptions::new(family).many(), file)));
    let wrong = found
        .filter(|(_, found)| found != expected)
        .map(|(file, found)| format!("{file:?}: {found}"))
        .collect_vec();
    assert!(wrong.is_empty(), "expected {expected}\n{}", wrong.join("\n"));
}

#[test]
fn words_in_every_dress() {
    all_read_as(
        Parentheses,
        "()()() | (())() | ((()))",
        &[
            "()()()\n(())()\n((()))",
            "\u{feff}()()()\r\n\r\n(())()\r\n((()))\r\n\u{1a}",
            "()()()\r(())()\r((()))\r",
            "( ) ( ) ( )\n( ( ) ) ( )\n( ( ( ) ) )\n",
            "\"()()()\",\n\"(())()\",\n\"((()))\",\n",
            "# made by hand\n()()()  # first\n// next\n(())()\n% last\n((()))\n",
            ">>> print(*words(3))\nwords\n-----\n()()()\n(())()\n((()))\n3\n",
            "3\n()()()\n(())()\n((()))\n3 words (0.01 s)\n",
            "n = 3\n1. ududud\n2. uuddud\n3. UUUDDD\ndone\n",
            "1) NENENE\n2) NNEENE\n3) NNNEEE\nend",
            "[1] \"101010\"\n[2] \"110010\"\n[3] \"111000\"\n",
            "0b101010\n0b110010\n0b111000",
            "()()() (())() ((()))\n",
            "words:\n101010, 110010, 111000\n3",
            "[1, 0, 1, 0, 1, 0] [1, 1, 0, 0, 1, 0] [1, 1, 1, 0, 0, 0]",
            "010101\n001101\n000111\n",
            "101010.0\n1.10010e+05\n111000.\n",
            "101010\n110010\n111000\ntotal: 3\n3\n",
            "+-+-+-\n++--+-\n+++---\n",
            "s1;s2;s3;s4;s5;s6\n1;-1;1;-1;1;-1;\n1;1;-1;-1;1;-1;\n+1;+1;+1;-1;-1;-1;\n",
            ",0,1,2,3,4,5\n0,1,0,1,0,1,0\n1,1,1,0,0,1,0\n2,1,1,1,0,0,0\n",
            "1\t0\t1\t0\t1\t0\t\n1\t1\t0\t0\t1\t0\t\n1\t1\t1\t0\t0\t0\t\n",
            "   1:  1.1.1.  ()()()  [ . . . ]\n   2:  11..1.  (())()  [ . 1 . ]\n   3:  111...  ((()))  [ . 1 2 ]\n ct=3",
            "id,word,area\n7,()()(),0\n3,(())(),1\n9,((())),3\n",
            "| word | area |\n|---|---|\n| ()()() | 0 |\n| (())() | 1 |\n| ((())) | 3 |\n",
            "lattice-path\tparentheses\nNNNEEE\t()()()\nNNEENE\t(())()\nNENENE\t((()))\n",
            "{\"gambler\":\"L\",\"parentheses\":\"()()()\"}\n{\"gambler\":\"L\",\"parentheses\":\"(())()\"}\n{\"gambler\":\"L\",\"parentheses\":\"((()))\"}\n",
            "['()()()', '(())()', '((()))']",
            "{'()()()', '(())()', '((()))'}",
            "('()()()', '(())()', '((()))')",
            "['()()()' '(())()' '((()))']",
            "[()()(), (())(), ((()))]",
            "[\n  \"()()()\",\n  \"(())()\",\n  \"((()))\"\n]\n",
            "{\"n\": 3, \"words\": [\"()()()\", \"(())()\", \"((()))\"]}",
            "sage: list(DyckWords(3))\n[[1, 0, 1, 0, 1, 0],\n [1, 1, 0, 0, 1, 0],\n [1, 1, 1, 0, 0, 0]]\n",
            "words = [[1,0,1,0,1,0],[1,1,0,0,1,0],[1,1,1,0,0,0]];",
            "[[1. 0. 1. 0. 1. 0.]\n [1. 1. 0. 0. 1. 0.]\n [1. 1. 1. 0. 0. 0.]]",
            "array([[1, 0, 1, 0, 1, 0],\n       [1, 1, 0, 0, 1, 0],\n       [1, 1, 1, 0, 0, 0]])",
            "[1, 0, 1,\n 0, 1, 0]\n[1, 1, 0,\n 0, 1, 0]\n[1, 1, 1,\n 0, 0, 0]\n",
            "['(', ')', '(', ')', '(', ')']\n['(', '(', ')', ')', '(', ')']\n['(', '(', '(', ')', ')', ')']",
            "DyckWord([1,0,1,0,1,0])\nDyckWord([1,1,0,0,1,0])\nDyckWord([1,1,1,0,0,0])",
            "[101010, 110010, 111000]",
            ",0\n0,()()()\n1,(())()\n2,((()))",
            "b'()()()'\nb'(())()'\nb'((()))'",
            ";;;;;\n1;0;1;0;1;0\n;;;;;\n1;1;0;0;1;0\n1;1;1;0;0;0\n,,,",
            "```\n()()()\n(())()\n((()))\n```",
            "True False True False True False\n1 1 0 0 1 0\n1 1 1 0 0 0",
            "word\n()()()\nword\n(())()\n((()))",
        ],
    );
    all_read_as(
        Parentheses,
        "ε | () | ()() | (())",
        &[
            "ε\n()\n()()\n(())",
            "size 0\n[]\nsize 1\n[1,0]\nsize 2\n[1,0,1,0]\n[1,1,0,0]",
            "['']\n['()']\n['()()', '(())']",
        ],
    );
    all_read_as(LatticePath, "NENE | NNEE", &["ENEN\nEENN", "n\nnene\nnnee"]);
    all_read_as(
        Gambler,
        "WLWLL | WWLLL",
        &["(+1, -1, +1, -1, -1)\n(+1, +1, -1, -1, -1)", "10100\n11000"],
    );
}

#[test]
fn trees_in_every_dress() {
    all_read_as(
        Tree,
        "(1,1,1,0) | (2,0,1,0) | (2,1,0,0)",
        &[
            "(1, 1, 1, 0)\n(2, 0, 1, 0)\n(2, 1, 0, 0)",
            "(1,1,1,0);\n(2,0,1,0);\n(2,1,0,0);",
            "T =\n\n     1     1     1\n     2     0     1\n     2     1     0\n\n",
            "1.0e+00 1.0e+00 1.0e+00 0.0e+00 \n2.0 0.0 1.0 0.0\n2 1 0 0",
            "t1,t2,t3,t4\n1,1,1,0\n2,0,1,0\n2,1,0,0\nFound 3 trees",
            "1110\n2010\n2100",
            "[1] 1 1 1 0\n[1] 2 0 1 0\n[1] 2 1 0 0",
            "     [,1] [,2] [,3] [,4]\n[1,]    1    1    1    0\n[2,]    2    0    1    0\n[3,]    2    1    0    0",
            "   0  1  2  3\n0  1  1  1  0\n1  2  0  1  0\n2  2  1  0  0",
            "4 111\n5 201\n6 210",
            "1 1 1 1 0\n2 2 0 1 0\n3 2 1 0 0",
            "1 1 1 0\t1\n2 0 1 0\t2\n2 1 0 0\t2",
            "1: [ 1 1 1 . ]  [ . 1 2 3 ]\n2: [ 2 . 1 . ]  [ . 1 1 2 ]\n3: [ 2 1 . . ]  [ . 1 2 1 ]",
            "0 1 2 3\n0 1 1 2\n0 1 2 1",
            "1 2 3 4\n1 2 2 3\n1 2 3 2",
            "[-1, 0, 1, 2]\n[None, 0, 0, 2]\n[-1, 0, 1, 0]",
            "0 1 2 3\n0 1 1 3\n0 1 2 1",
            "[[[[]]]]\n[[], [[]]]\n[[[]], []]",
            "[[[[[]]]], [[], [[]]], [[[]], []]]",
            "[(1, 1, 1, 0), (2, 0, 1, 0), (2, 1, 0, 0)]",
            "((1, 1, 1, 0), (2, 0, 1, 0), (2, 1, 0, 0))",
            "A = [1 1 1 0; 2 0 1 0; 2 1 0 0];",
            "Trees\n(((a)));\n(a:0.1,('b, c':2)x[note])root;\n((),);",
            "(np.int64(1), np.int64(1), np.int64(1))\n(2, 0, 1)\n(2, 1, 0)",
        ],
    );
    all_read_as(
        BinaryTree,
        "[.,[.,.]] | [[.,.],.]",
        &[
            "[., [., .]]\n[[., .], .]",
            "[[., [., .]], [[., .], .]]",
            "[null,[null,null]]\n[[null,null],null]",
            "products\n(a(bc))\n((ab)c)",
            "A1 * (A2 * A3)\n(A1 * A2) * A3",
            "(a,(b,c));\n((1,2),3);",
            "[1,null,2]\n[2,1]",
            "[[0,None,0,None,None],[0,0]]",
        ],
    );
}

#[test]
fn triangulations_in_every_dress() {
    all_read_as(
        Triangulation,
        "5: 0-2 0-3 | 5: 1-4 2-4",
        &[
            "5: 3-0 2-0\n5: (1,4) (2,4)",
            "0-2 0-3\n1-4 2-4",
            "0 2 0 3\n1 4 2 4",
            "frozenset({(0, 2), (0, 3)})\nfrozenset({(2, 4), (1, 4)})",
            "1,3;4,1\n5,2;5,3",
            "1: {{1, 3}, {1, 4}}\n2: {{2, 5}, {3, 5}}",
            "(0,2) (0,3)\n(1,4) (2,4)",
            "[[(0, 2), (0, 3)], [(1, 4), (2, 4)]]",
            "[(2,1,0),(0,2,3),(0,3,4)]\n[(0,1,4),(1,2,4),(2,3,4)]",
            "1 2 3 1 3 4 1 4 5\n1 2 5 2 3 5 3 4 5",
            "[\n [\n  [\n   0,\n   2\n  ],\n  [0, 3]\n ],\n [\n  [1, 4],\n  [2, 4]\n ]\n]",
        ],
    );
}

#[test]
fn encodings() {
    let text = "Wörter\r\n()()\r\n(())\r\n";
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect_vec();
    let marked = format!("\u{feff}{text}");
    for file in [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text[3..], u16::to_le_bytes),
        utf16(&text[3..], u16::to_be_bytes),
        b"W\xF6rter\n()()\n(())".to_vec(),
    ] {
        assert_eq!(read(&ReadOptions::new(Parentheses), file), "()() | (())");
    }
}

#[test]
fn a_table_headed_by_its_families_reads_back_at_every_size() {
    for (&from, &to) in FamilyKind::ALL.iter().cartesian_product(FamilyKind::ALL) {
        for word in ["", "UD", "UUDD", "UDUUDD"].into_iter().filter(|_| from != to) {
            let [object, image] =
                [from, to].map(|it| Object::from_dyck_word(it, word.parse().unwrap()));
            let cell = |it: &Object| Some(it.to_string()).filter(|it| !it.is_empty());
            let cells = [&object, &image].map(|it| cell(it).unwrap_or("ε".to_owned()));
            let file = format!("{from}\t{to}\n{}\n", cells.join("\t"));
            let options = ReadOptions::new(from).many();
            assert_eq!(read(&options, &file), object.to_string(), "{file}");
            assert_eq!(read(&ReadOptions::new(to).many(), &file), image.to_string(), "{file}");
            let record = format!("{{\"{from}\":\"{}\"}}", cells[0]);
            assert_eq!(read(&options, &record), object.to_string(), "{record}");
            let record = format!("{{\"{to}\":\"{}\",{}", cells[1], &record[1..]);
            assert_eq!(read(&options, &record), object.to_string(), "{record}");
            let pairs = options.images(file.as_bytes(), to).unwrap().map(Result::unwrap);
            let pairs = pairs.map(|it| (it.object, it.partner)).collect_vec();
            assert_eq!(pairs, [(Ok(object), Ok(image))], "{file}");
        }
    }
}

#[test]
fn a_list_under_the_name_of_its_family_is_a_list() {
    all_read_as(
        Tree,
        "(1,1,0) | (2,0,0)",
        &[
            r#"{"tree": ["(1,1,0)", "(2,0,0)"]}"#,
            r#"{"tree": [[1,1,0], [2,0,0]]}"#,
            r#"{"tree": [[[[]]], [[], []]]}"#,
        ],
    );
}

#[test]
fn a_header_settles_only_the_columns_that_it_has() {
    all_read_as(
        Tree,
        "(1,1,0) | (2,0,0)",
        &["tree\tn=3\n1\t1\t0\n2\t0\t0", "tree\n1\t1\t0\n2\t0\t0"],
    );
    let strict = ReadOptions::new(Parentheses).strict();
    assert!(!read(&strict, "parentheses\tarea\n(())\t1").contains('('));
}

#[test]
fn a_word_beside_a_tuple_is_no_newick_label() {
    all_read_as(
        Tree,
        "(1,1,0) | (2,0,0)",
        &["(1,1,0)\tWWLLL\n(2,0,0)\tWLWLL", "(1, 1, 0) path\n(2, 0, 0) star"],
    );
    all_read_as(Tree, "(2,0,0)", &["(a,b) root;", "(1,2)root;"]);
}
