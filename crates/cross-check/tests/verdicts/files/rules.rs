//! The seven rules of `docs/notations.md`, to which every guess is held.

use catalan_cross_check::families::Constraints;
use catalan_cross_check::notation::Object;

use super::*;

fn read(options: ReadOptions, file: &str) -> String {
    let rows = options.objects(file.as_bytes()).unwrap();
    rows.map(|it| it.unwrap().object.map_or("!".to_owned(), |it| it.to_string())).join(" ")
}

fn sampler(file: impl AsRef<str>) -> (u8, String) {
    outcome(check(Parentheses).sampler(file.as_ref().as_bytes()))
}

/// 300 samples with no bias, each as `row` writes it and its number.
fn samples(row: impl Fn(usize, &str) -> String) -> String {
    FIVE.lines().cycle().take(300).zip(1..).map(|(word, number)| row(number, word)).collect()
}

#[test]
fn a_format_is_parsed_by_its_specification() {
    let two = "size 2: 2 objects";
    all_end_in(
        0,
        &[
            (Parentheses, "word,note\n()(),\n(()),a", two),
            (Parentheses, "word;a;b\n()();;\n(());;x", two),
            (
                Parentheses,
                "id,note,word\n0,a,()()()\n1,b,()(())\n2,,(())()\n3,a,(()())\n4,,((()))",
                "5 objects",
            ),
            (Parentheses, "id\tnote\tword\n0\t\t()()\n1\ta\t(())", two),
            (
                Tree,
                "id,t\nx,\"{\"\"k\"\": [{\"\"k\"\": [{\"\"k\"\": []}]}]}\"\ny,\"{\"\"k\"\": [{\"\"k\"\": []}, {\"\"k\"\": []}]}\"",
                "2 objects",
            ),
            (Avoiding231, "| # | perm |\n|---|---|\n| 1 | (1, 2) |\n| 2 | (2, 1) |", two),
        ],
    );
    for (file, trees) in [
        ("(0,1,2);", "(3,0,0,0)"),
        ("(1,\n1,0);(0);", "(3,0,0,0) (1,0)"),
        ("((p: 1,q : 2) : 3,r:4e-1 );", "(2,2,0,0,0)"),
        ("(p,[note](q,[a][b] (r)));", "(2,0,2,0,1,0)"),
        ("((p,q)[a [b;'] c],'r''s [');", "(2,2,0,0,0)"),
        ("(p,q);\n(p,(q);", "(2,0,0) !"),
        ("#NEXUS\nbegin trees;\ntree 'a=-5;' [b=c] = [&U] ((0,1),2);\nend;", "(2,2,0,0,0)"),
    ] {
        assert_eq!(read(ReadOptions::new(Tree).file_name("a.NWK"), file), trees, "{file}");
    }
    assert_eq!(read(ReadOptions::new(Tree).file_name("a.tree"), "(1,1,0);"), "(1,1,0)");
    assert_eq!(
        read(ReadOptions::new(Tree).notation(Notation::Tuple).file_name("a.nwk"), "(1,0)"),
        "(1,0)"
    );
}

#[test]
fn no_word_decides_a_verdict() {
    let remarks = [
        "Terminated normally",
        "Checked with AddressSanitizer: clean",
        "Failed attempts were retried",
        "Error rate 0",
        "Killed two birds",
    ];
    let files =
        remarks.iter().flat_map(|it| [format!("$FIVE{it}"), format!("{it}\n$FIVE")]).collect_vec();
    all_end_in(0, &files.iter().map(|it| (Parentheses, &it[..], "5 objects")).collect_vec());
    for label in ["Different method", "Missing", "Actual", "Zweite"] {
        all_end_in(2, &[(Parentheses, &format!("Recursive: $LIST\n{label}: []"), "nothing in it")]);
        all_end_in(0, &[(Parentheses, &format!("$LIST\n{label}: []"), "skipped 1 line")]);
    }
    for prompt in ["Size? ", "Größe: ", "大小：", "> ", "Wie viele Paare "] {
        all_end_in(0, &[(Parentheses, &format!("{prompt}$FIVE"), "5 objects")]);
        let (status, text) =
            outcome(check(Parentheses).listing(format!("{prompt}((())\n{FIVE}").as_bytes()));
        assert!(status > 0 && text.contains("line 1,"), "{text}");
    }
    all_end_in(1, &[(Parentheses, "Länge 3\n$FIVELänge 4\n$FIVE", "repeat")]);
    all_end_in(0, &[(Parentheses, "word,area\n()(),0\n(()),1\nSumme,1", "2 objects")]);
    all_end_in(
        2,
        &[(Parentheses, r#"{"1":["()"],"2":["()()","(())"],"3":null}"#, "nothing in it")],
    );
    let table = samples(|number, word| format!("| {number} | {word} |\n"));
    for last in ["| 301 | (() |", "| 300 | ( |", "| 301 | lost |"] {
        assert_eq!(sampler(format!("| # | word |\n|---|---|\n{table}{last}")).0, 1, "{last}");
    }
}

#[test]
fn a_pass_has_substance() {
    let edges = "[(0, 1), (1, 2), (2, 3)]\n".repeat(200);
    let levels = FileCheck::new(ReadOptions::new(Tree).notation(Notation::Levels));
    assert_eq!(outcome(levels.sampler(edges.as_bytes())).0, 2);
    let matching = FileCheck::new(ReadOptions::new(Parentheses).matching("[()]+".parse().unwrap()));
    for check in [check(Parentheses), matching] {
        let file = &b"no luck\n()"[..];
        assert_eq!(outcome(check.listing(file)).0, 2);
        assert_eq!(outcome(check.with_sizes(1..=1).listing(file)).0, 0);
    }
    assert_eq!(outcome(check(Parentheses).statistic(&b"no luck\n() 1"[..])).0, 2);
    let paths = check(Tree).with_constraints(Constraints::new().max_degree(1));
    assert_eq!(outcome(paths.listing(&b"no luck\n(1,1,0)"[..])).0, 2);
    all_end_in(
        0,
        &[
            (Parentheses, "parentheses\tarea\n()\t0", "1 object"),
            (Parentheses, "# size 1\n()", "1 object"),
        ],
    );
}

#[test]
fn scattered_blank_lines_and_empty_objects_are_failed_draws() {
    let with = |lost: &str, is_lost: fn(usize) -> bool| {
        sampler(samples(|number, word| {
            format!("{word}\n{}", if is_lost(number) { lost } else { "" })
        }))
        .0
    };
    for lost in ["\n", "ε\n", "()\n"] {
        assert_eq!(with(lost, |it| it * it % 7 < 3), 1, "{lost:?}");
    }
    assert_eq!(
        [with("\n", |_| true), with("\n", |it| it % 10 == 0), with("\n", |it| it == 200)],
        [0; 3]
    );
    assert_eq!([with("\n", |it| it % 7 == 0), with("\n", |it| it == 20)], [2; 2]);
    let double =
        samples(|number, word| format!("{word}\n\n{}", if number % 17 < 2 { "\n\n" } else { "" }));
    assert_eq!(sampler(double).0, 1);
    assert_eq!(sampler("ε\n".repeat(300) + &FIVE.repeat(60)).0, 0);
}

#[test]
fn a_pass_says_what_it_assumed() {
    let assumed = |file: &str| {
        let verdict = check(Parentheses).listing(file.replace("$FIVE", FIVE).as_bytes()).unwrap();
        let first = verdict.to_string().lines().next().unwrap().to_owned();
        assert!(
            verdict.is_ok() && verdict.assumed.iter().all(|it| first.contains(it)),
            "{verdict}"
        );
        verdict.assumed.join("; ")
    };
    assert_eq!(assumed("Words:\n$FIVE"), "");
    assert_eq!(assumed("Method 1: ['()()']\nMethod 2: ['(())']"), "joined 2 lists");
    assert_eq!(
        assumed("Method 1\n()()()\n()(())\nMethod 2\n(())()\n(()())\n((()))"),
        "joined 2 lists"
    );
    assert_eq!(
        assumed("{1: ['((()))'], 2: ['()(())', '(())()', '(()())'], 3: ['()()()']}"),
        "joined 3 lists"
    );
    assert_eq!(assumed("$FIVE\n$FIVE"), "split the input into 2 listings");
    let (status, text) = sampler(format!("()()\n(())\n{FIVE}").repeat(100));
    assert!(status == 0 && text.lines().next().unwrap().contains("found 2 sizes"), "{text}");
    all_end_in(
        1,
        &[(Parentheses, &FIVE.replace('\n', "\n\n").repeat(2), "repeated in your listing: 5")],
    );
}

#[test]
fn a_fail_needs_evidence() {
    let full = |tree: Object| {
        tree.to_string()
            .replace('.', "[.,.]")
            .replace('[', "n(")
            .replace(']', ")")
            .replace('.', "nil")
    };
    let trace =
        "i is 4\nj is 0\nfound!\n342\nk is 1\ni is 3\nj is 1\n".repeat(5) + "\n1234\n\n1243\n";
    all_end_in(
        2,
        &[
            (Tree, "neg(neg(x))\nadd(x,x)", "cannot read"),
            (BinaryTree, &BinaryTree.all(3).unwrap().map(full).join("\n"), "two children or none"),
            (Parentheses, "1: ()()()\n2: ()(())\n(())()\n4: (()())\n5: ((()))", "not set out as"),
            (Parentheses, "()\n()()\n()\n(())\n()\n()\n", "scraps"),
            (Avoiding231, &trace, ""),
            (
                BinaryTree,
                "[[0=>(l=None, r=[1=>(l=None, r=None)])], [1=>(l=[0=>(l=None, r=None)], r=None)]]",
                "",
            ),
            (Tableau, "[[2, 4], [1, 3]]\n[[3, 4], [1, 2]]", "cannot read"),
            (Parentheses, "(()) yes\n()() yes\n())( no\n)(() no\n))(( no", "meant as none"),
            (
                BinaryTree,
                "1 2 3\n1 2 3\n1 3 2\n1 2 3\n2 1 3\n1 2 3\n3 1 2\n1 2 3\n3 2 1\n1 2 3",
                "two lines",
            ),
        ],
    );
    let pairs = "in: 0-1 2-3  out: 2\nin: 0-3 1-2  out: 1\nin: 0-1 2-3 4-5  out: 3";
    assert_eq!(outcome(check(NoncrossingMatching).statistic(pairs.as_bytes())).0, 2);
    all_end_in(
        0,
        &[
            (BinaryTree, "['1 ']\n['1 2 ', '2 1 ']", "sizes 1 to 2"),
            (BinaryTree, "(.(.(..)))\n(.((..).))\n((..)(..))\n((.(..)).)\n(((..).).)", "5 objects"),
            (
                BinaryTree,
                "{ mode: 'pairs', n: 2, quiet: false }\n((()())())\n(()(()()))",
                "2 objects",
            ),
            (Triangulation, "---4---\n(1, 3),\n(0, 2),", "2 objects"),
        ],
    );
}

#[test]
fn a_hint_has_been_tried() {
    let pair = |it: Object| format!("{}\t{it}\n", Notation::Letters.write(&it).unwrap());
    let file: String = Parentheses.all(4).unwrap().map(pair).collect();
    let (status, text) = outcome(check(Parentheses).map(file.as_bytes(), Parentheses));
    let hint = "\n--input-notation letters --image-notation parentheses would read them";
    assert!(status == 2 && text.ends_with(hint), "{text}");
    let hinted = ReadOptions::new(Parentheses)
        .notation(Notation::Letters)
        .image_notation(Notation::Parentheses);
    assert_eq!(outcome(FileCheck::new(hinted).map(file.as_bytes(), Parentheses)).0, 0);
    let (status, text) = outcome(check(Tree).listing(&b"a-b;c\nd e-f\n?? 7 7"[..]));
    assert!(status == 2 && !text.contains("--"), "{text}");
}

#[test]
fn our_own_listing_with_a_row_dropped_or_repeated_fails() {
    let mut wrong = Vec::new();
    for (&family, semilength) in FamilyKind::ALL.iter().cartesian_product(2..=5) {
        let objects = family.all(family.min_size() + semilength).unwrap().collect_vec();
        for notation in Notation::of(family).filter(|it| !it.description().ends_with("when named"))
        {
            let Ok(rows) =
                objects.iter().map(|it| notation.write(it)).collect::<Result<Vec<_>, _>>()
            else {
                continue;
            };
            // Of the two objects of the smallest size, one shows too little of a foreign notation.
            if semilength == 2 && notation != Notation::default_for(family) {
                continue;
            }
            for (at, copies) in
                [0, rows.len() / 2, rows.len() - 1].into_iter().cartesian_product([0, 2])
            {
                let file = [&rows[..at], &vec![rows[at].clone(); copies], &rows[at + 1..]]
                    .concat()
                    .join("\n");
                let (status, text) = outcome(check(family).listing(file.as_bytes()));
                if status != 1 || !text.contains(&format!("size {}\n", objects[0].size())) {
                    wrong.push(format!(
                        "{family} {notation} {semilength}, {copies} of row {at}: {text:.150?}"
                    ));
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_note_names_a_rival_reading() {
    for (text, rival) in
        [("3 1 2 4", "preorder-keys"), ("[0,0,0,null,null,0,0]", "full-level-order")]
    {
        let mut rows = ReadOptions::new(BinaryTree).objects(text.as_bytes()).unwrap();
        assert_eq!(rows.by_ref().count(), 1);
        assert!(
            rows.notes()[0].contains(&format!("though `{rival}` fits too")),
            "{:?}",
            rows.notes()
        );
    }
}

#[test]
fn a_row_that_was_cut_short_opens_no_list_of_the_rows_after_it() {
    let rows = BinaryTree.all(5).unwrap().map(|it| it.to_string()).collect_vec();
    for at in 0..rows.len() {
        let mut rows = rows.clone();
        rows[at].pop();
        let (status, text) = outcome(check(BinaryTree).listing(rows.join("\n").as_bytes()));
        assert!(status == 1 && text.contains("41 of the 42"), "row {at}: {text}");
    }
}

#[test]
fn ranks_that_were_not_named_are_neither_skipped_nor_blamed() {
    let numbered = (23..65).enumerate().map(|(at, rank)| format!("{}: {rank}", at + 1)).join("\n");
    let rows = ReadOptions::new(Avoiding312).objects(numbered.as_bytes());
    assert!(rows.is_err() || rows.unwrap().any(|it| it.is_err() || it.unwrap().object.is_err()));
    all_end_in(2, &[(NoncrossingMatching, &(23..65).join("\n"), "--input-notation index")]);
    let ranks = (9..23).join("\n");
    assert_eq!(outcome(check(Tableau).with_sizes(4..=4).listing(ranks.as_bytes())).0, 2);
}

#[test]
fn a_refusal_has_its_remedy_as_data_for_a_front_end_to_word() {
    use catalan_cross_check::notation::Remedy;
    let ranks = Remedy::ReadAs(vec![[Some(Notation::Index), None]]);
    for (family, file, remedy) in [
        (NoncrossingMatching, &(23..65).join("\n")[..], ranks),
        (Triangulation, "[(1, 3)]", Remedy::NameNotation),
        (Tree, "x y z\n(7,7)\n(8,8)", Remedy::SeeNotations(Tree)),
    ] {
        let error = check(family).listing(file.as_bytes()).unwrap_err();
        assert_eq!(error.remedy(), Some(remedy), "{error}");
        let message = error.message(&|_| "MINE".to_owned());
        assert!(message.ends_with("MINE") && !message.contains("--"), "{message}");
    }
}

#[test]
fn a_scrap_that_reads_as_a_smallest_object_is_no_evidence_of_a_fault() {
    let of_size_4 =
        |file: &str| outcome(check(Parentheses).with_sizes(4..=4).listing(file.as_bytes())).0;
    assert_eq!(of_size_4(&(9..23).join("\n")), 2);
    assert_eq!(of_size_4("All words:\n1010\n1100\nDone.\nBye now."), 1);
    assert_eq!(of_size_4("title\nUD"), 1);
    assert_eq!(of_size_4(&("title\nUD\n".repeat(6) + "UUDD")), 1);
}

#[test]
fn our_own_tables_are_read_one_after_another() {
    for &family in &FamilyKind::ALL[1..] {
        let table = |size: usize| {
            let rows = family.all(size).unwrap().map(|it| format!("{it}\t{}\n", it.to_tree()));
            format!("{family}\ttree\n{}", rows.format(""))
        };
        let (status, text) = outcome(check(family).listing((table(5) + &table(6)).as_bytes()));
        assert!(status == 0 && text.contains("sizes 5 to 6"), "{text}");
    }
}
