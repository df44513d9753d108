//! Files as people save them.

use std::io::{self, Read};
use std::num::NonZeroUsize;

use catalan_notation::FamilyKind::{self, *};
use catalan_notation::{Layout, Notation, ReadError, ReadOptions};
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
fn a_broken_row_is_invalid_wherever_it_stands() {
    let cases: [(FamilyKind, [&str; 3], &[&str]); 8] = [
        (
            Parentheses,
            ["()()()", "(())()", "((()))"],
            &[
                "(()))(",
                "(()",
                "(()x))",
                "x(())()",
                "(()) ()",
                "(())() oops",
                "110010",
                "UUDD",
                "None",
                "...",
                "\x1b[1m(())",
            ],
        ),
        (
            Parentheses,
            ["101010", "110010", "111000"],
            &["001101", "110012", "11001", "(())()", "1100 oops", "1"],
        ),
        (
            Parentheses,
            ["UDUDUD", "UUDDUD", "UUUDDD"],
            &[
                "UUDXUD",
                "UUDDUDundefined",
                "undefinedUDDUD",
                "found: UUDDUD",
                "#VALUE!",
                "Traceback (most recent call last):",
                "DU",
                "NNEE",
            ],
        ),
        (
            Parentheses,
            ["[1,0,1,0]", "[1,1,0,0]", "[1,0]"],
            &["[1,1,0,0", "[1,,0]", "[1,0.5]", "[1,0]]"],
        ),
        (
            Tree,
            ["1 1 1 0", "2 0 1 0", "2 1 0 0"],
            &[
                "2 1 0",
                "2 1 0 0 0",
                "0 1 2 1",
                "2 1 x 0",
                "2 -1 0 0",
                "2 1 0 0 oops",
                "2100",
                "2 nan 0 0",
            ],
        ),
        (Tree, ["[[[[]]]]", "[[], [[]]]", "[[[]], []]"], &["[[], [[]]", "[[]]]", "(1,0)"]),
        (BinaryTree, ["(a(bc))", "((ab)c)", "(ab)"], &["(abc)", "((ab)", "[.,.]"]),
        (
            Triangulation,
            ["5: 0-2 0-3", "5: 1-4 2-4", "5: 0-2 2-4"],
            &["5: 0-2", "5: 0-2 1-3", "0-2 0-3", "5: 0-2 0-3-"],
        ),
    ];
    let mut wrong = Vec::new();
    for (family, good, broken) in cases {
        let options = ReadOptions::new(family).many();
        let clean = read(&options, good.join("\n"));
        for (broken, at) in broken.iter().cartesian_product(0..=3) {
            let mut rows = good.to_vec();
            rows.insert(at, broken);
            let found = read(&options, rows.join("\n"));
            let (invalid, valid): (Vec<_>, Vec<_>) =
                found.split(" | ").partition(|it| it.starts_with('!'));
            if valid.join(" | ") != clean
                || invalid.len() != 1
                || !invalid[0].starts_with(&format!("!{}:", at + 1))
            {
                wrong.push(format!("{rows:?}: {found}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn prose_amid_objects_of_one_size_is_invalid() {
    let file = "title\n()\nsize 2\n()()\nIndexError: empty list\n# a comment\n(())\ndone";
    assert_eq!(read(&ReadOptions::new(Parentheses), file), "() | ()() | !5:1 | (())");
    assert_eq!(read(&ReadOptions::new(Parentheses), "()\n(("), "() | !2:2");
}

#[test]
fn no_cut_hides_a_fault() {
    let words = |file| read(&ReadOptions::new(Parentheses), file);
    assert_eq!(words("()() 1010\n(())( 1100\n(()) 1100"), "()() | !2:5 | (())");
    assert_eq!(words("a ()()\nb (()) ()\nc (())\nd ()"), "()() | !2:8 | (()) | ()");
    assert_eq!(words("1: ()()\n2: oops\n3: (())"), "()() | !2:4 | (())");
    assert_eq!(words("['()()', 'oops',\n '(()))']"), "()() | !1:11 | !2:7");
    assert_eq!(words("['()()', '(())'"), "()() | (()) | !1:16");
    assert_eq!(read(&ReadOptions::new(Tree), "1 1 0 0\n2 0 0 0"), "!1:7 | !2:7");
    assert_eq!(read(&ReadOptions::new(Triangulation), "6: 0-2 0-3\n6: 1-4 2-4"), "!1:1 | !2:1");
}

#[test]
fn faults_use_the_numbers_and_letters_of_the_file() {
    let reason =
        |notation: Notation, family, text| notation.parse(family, text).unwrap_err().to_string();
    assert_eq!(
        reason(Notation::DiagonalsFromOne, Triangulation, "[(1,4),(2,5),(1,5)]"),
        "line 1, column 9: diagonals 1-4 and 2-5 cross"
    );
    assert_eq!(
        reason(Notation::EastNorth, LatticePath, "ENNE"),
        "line 1, column 3: this `N` crosses the diagonal"
    );
    assert_eq!(
        reason(Notation::Signs, Gambler, "+--+-"),
        "line 1, column 3: bet 3 of 5 ruins the gambler too early"
    );
    let long = format!("{})\x1b{}", "()".repeat(500), "()".repeat(500));
    let invalid = Notation::Parentheses.parse(Parentheses, &long).unwrap_err();
    assert_eq!(invalid.column(), 1002);
    assert!(invalid.excerpt().len() < 80 && !invalid.excerpt().contains('\x1b'));
    assert_eq!(invalid.excerpt().chars().nth(invalid.caret()), Some('\\'));
}

#[test]
fn two_readings_are_refused_until_a_flag_decides() {
    let square = ReadOptions::new(Triangulation);
    assert!(read(&square, "[(1, 3)]").ends_with("choose with --input-notation"));
    assert_eq!(read(&square.notation(Notation::DiagonalsFromOne), "[(1, 3)]"), "4: 0-2");
    let (words, file) = (ReadOptions::new(Parentheses), "()() 1100\n(()) 1010");
    assert!(read(&words, file).ends_with("choose with --column"));
    assert_eq!(read(&words.clone().column(NonZeroUsize::new(2)), file), "(()) | ()()");
    assert_eq!(read(&words.clone().column(NonZeroUsize::new(3)), file), "no row has a column 3");
    assert_eq!(read(&words, "12\n10"), "!1:2 | ()");
    assert_eq!(read(&words.notation(Notation::A014486), "12\n10"), "(()) | ()()");
    let (trees, file) = (ReadOptions::new(Tree), "[[[], []], [[[]]]]");
    assert!(read(&trees, file).contains("--input-layout"));
    assert_eq!(read(&trees.clone().layout(Layout::List), file), "(2,0,0) | (1,1,0)");
    assert_eq!(read(&trees.clone().layout(Layout::Lines), file), "(2,2,0,0,1,1,0)");
    assert_eq!(read(&trees, "[[], [[]]]"), "(2,0,1,0)");
    assert_eq!(read(&trees.clone().size(2), "[[[]]]"), "(1,0)");
}

#[test]
fn another_family_is_named() {
    for (&expected, &found) in FamilyKind::ALL.iter().cartesian_product(FamilyKind::ALL) {
        let file = found.all(4 + found.min_size()).unwrap().join("\n");
        let outcome = read(&ReadOptions::new(expected), file);
        let shares_letters =
            [expected, found].iter().all(|it| [Parentheses, LatticePath].contains(it));
        let is_named = outcome.starts_with(&format!("this holds the family {found}"));
        assert_eq!(
            is_named,
            expected != found && !shares_letters,
            "{found} as {expected}: {outcome}"
        );
    }
}

#[test]
fn pairs() {
    for file in [
        "()() 0\n(()) 1",
        "word,area\n\"()()\",0.0\n\"(())\",1.0",
        "[1,0,1,0] => 0\n[1,1,0,0] => 1",
        "1 0 1 0 0\n1 1 0 0 1",
        "1010: 0\n1100: 1",
        "1: UDUD -> 0\n2: UUDD -> 1",
        "[('()()', 0), ('(())', 1)]",
        "('()()', 0)\n('(())', 1)",
        "{'()()': 0, '(())': 1}",
        "0\t()()\n1\t(())",
    ] {
        let pairs =
            ReadOptions::new(Parentheses).values(file.as_bytes()).unwrap().map(Result::unwrap);
        let pairs = pairs
            .map(|pair| format!("{:?} {:?}", pair.object.map(|it| it.to_string()), pair.partner));
        assert_eq!(pairs.collect_vec(), ["Ok(\"()()\") Ok(0)", "Ok(\"(())\") Ok(1)"], "{file}");
    }
    for file in [
        "()()\t4: 1-3\n(())\t4: 0-2",
        "()() 4: 1-3\n(()) 4: 0-2",
        "1010 => [(2,4)]\n1100 => [(1,3)]",
    ] {
        let pairs = ReadOptions::new(Parentheses).images(file.as_bytes(), Triangulation).unwrap();
        assert_eq!(
            pairs.map(|pair| pair.unwrap().partner.unwrap()).join(" | "),
            "4: 1-3 | 4: 0-2",
            "{file}"
        );
    }
    let options = ReadOptions::new(Parentheses);
    assert!(matches!(
        options.values(&b"()() 0 2\n(()) 1 1"[..]),
        Err(ReadError::AmbiguousColumn { .. })
    ));
    assert!(matches!(options.values(&b"()()\n(())"[..]), Err(ReadError::NoSuchColumn { .. })));
}

#[test]
fn notes_name_the_notation_and_what_was_skipped() {
    let mut rows =
        ReadOptions::new(Parentheses).objects(&b"Words\n0101\n\n0011\ntotal 2\n"[..]).unwrap();
    assert_eq!(rows.by_ref().count(), 2);
    assert_eq!(
        rows.notes(),
        [
            "read as `01` (0 is up, 1 is down)",
            "skipped 2 lines that are not data: line 1 `Words`, line 5 `total 2`",
        ]
    );
}

#[test]
fn long_files_read_back_in_every_notation_and_layout() {
    for &family in FamilyKind::ALL {
        let objects = family.all(9 + family.min_size()).unwrap().collect_vec();
        for notation in Notation::of(family)
            .filter(|it| ![Notation::A014486, Notation::LabelledParents].contains(it))
        {
            let rows = objects.iter().map(|object| notation.write(object).unwrap()).collect_vec();
            let expected = objects.iter().join(" | ");
            for file in [rows.join("\r\n"), format!("[\"{}\"]", rows.join("\", \""))] {
                let found = read(&ReadOptions::new(family).many(), &file);
                assert!(found == expected, "{family} {notation} {}: {found:.200}", &file[..60]);
            }
        }
    }
}

#[test]
fn one_deep_object_reads_back_in_every_notation() {
    for (&family, is_last) in FamilyKind::ALL.iter().cartesian_product([false, true]) {
        let word =
            if is_last { "U".repeat(40_000) + &"D".repeat(40_000) } else { "UD".repeat(40_000) };
        let object = catalan_notation::Object::new(family, word.parse().unwrap());
        for notation in Notation::of(family) {
            let Ok(text) = notation.write(&object) else { continue };
            let found = read(&ReadOptions::new(family).notation(notation), text);
            assert!(found == object.to_string(), "{family} {notation}: {found:.200}");
        }
    }
}

#[test]
fn garbage_and_endless_lines_are_refused() {
    let options = ReadOptions::new(Parentheses);
    assert_eq!(
        read(&options, b"()\n\x7fELF\x02\0\0"),
        "line 2 is binary data, not text in UTF-8 or UTF-16"
    );
    assert!(read(&options, "()\n".repeat(99_999) + "\0").starts_with("line 100000 is binary"));
    assert!(matches!(options.objects(io::repeat(0)), Err(ReadError::Binary { .. })));
    for byte in *b"x " {
        assert!(matches!(
            options.objects(io::repeat(byte)),
            Err(ReadError::TooLong { line: 1, .. })
        ));
        let head = "()\n".repeat(99_999);
        let last = options.objects(head.as_bytes().chain(io::repeat(byte))).unwrap().last();
        assert!(matches!(last, Some(Err(ReadError::TooLong { line: 100_000, .. }))));
    }
}
