//! The paper's experiment: the time to list every tree of each size.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Result, ensure};
use catalan_families::{Family, Listing, OrderedTree};
use catalan_tests::textbook::catalan;
use plotters::prelude::*;

/// The seconds a tree that the paper reports, in MATLAB and on other hardware.
const REPORTED: f64 = 1e-4;
const REPORTED_NODES: usize = 15;

#[derive(Debug, clap::Args)]
pub(crate) struct Arguments {
    /// The largest size
    #[arg(long, default_value_t = 21, value_parser = clap::value_parser!(u8).range(2..=24))]
    max_nodes: u8,

    /// The runs of each size, whose mean is reported
    #[arg(long, default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,

    /// Where the plot goes [default: docs/pictures/paper.svg]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

/// The paper's Algorithm 1.
fn differences(mut trees: Listing<OrderedTree>) -> u64 {
    std::iter::from_fn(|| trees.next_change().map(|change| _ = black_box(change.digits()))).count()
        as u64
}

type Method = fn(Listing<OrderedTree>) -> u64;

/// Each with its largest size. Beyond 18 nodes the difference stream would take many minutes.
const METHODS: [(&str, Method, usize); 2] = [
    ("difference stream", differences, 18),
    ("tuned path", crate::bench::visit_tuples, usize::MAX),
];

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let mut seconds: [Vec<f64>; 2] = Default::default();
    println!(
        "| Nodes | Trees | Difference stream, s | ns a tree | Tuned path, s | ns a tree |\n|---|---|---|---|---|---|"
    );
    for nodes in 1..=usize::from(arguments.max_nodes) {
        let trees = catalan(nodes - 1);
        print!("| {nodes} | {trees} |");
        for ((name, method, most_nodes), seconds) in METHODS.iter().zip(&mut seconds) {
            if nodes > *most_nodes {
                print!(" | |");
                continue;
            }
            let started = Instant::now();
            for _ in 0..arguments.runs {
                let listed = method(OrderedTree::all(nodes)?);
                ensure!(u128::from(listed) == trees, "the {name} miscounts");
            }
            let mean = started.elapsed().as_secs_f64() / f64::from(arguments.runs);
            print!(" {mean:.1e} | {:.2} |", 1e9 * mean / trees as f64);
            seconds.push(mean);
        }
        println!();
    }
    let usual = crate::in_checkout("docs/pictures/paper.svg");
    plot(arguments.output.as_ref().unwrap_or(&usual), &seconds)
}

fn plot(path: &Path, seconds: &[Vec<f64>; 2]) -> Result<()> {
    let page = SVGBackend::new(path, (900, 380)).into_drawing_area();
    page.fill(&WHITE)?;
    let reported: Vec<f64> =
        (0..REPORTED_NODES.min(seconds[1].len())).map(|n| REPORTED * catalan(n) as f64).collect();
    let series = [
        ("paper's 0.1 ms a tree (MATLAB, other hardware)", &reported, RGBColor(120, 120, 120)),
        (METHODS[0].0, &seconds[0], RGBColor(213, 94, 0)),
        (METHODS[1].0, &seconds[1], RGBColor(0, 114, 178)),
    ];
    let panels = [("Total time", 1e-8..1e5, false), ("Time a tree", 1e-10..1e-3, true)];
    for (area, (title, range, is_each)) in page.split_evenly((1, 2)).iter().zip(panels) {
        let mut chart = ChartBuilder::on(area)
            .caption(title, ("sans-serif", 20))
            .margin(14)
            .x_label_area_size(40)
            .y_label_area_size(60)
            .build_cartesian_2d(1..seconds[1].len(), range.log_scale())?;
        let label = |seconds: &f64| format!("{seconds:.0e}");
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .label_style(("sans-serif", 14))
            .x_desc("nodes")
            .y_desc("seconds")
            .y_label_formatter(&label)
            .draw()?;
        for (name, seconds, colour) in series {
            let points = seconds.iter().enumerate().map(|(n, total)| {
                (n + 1, if is_each { total / catalan(n) as f64 } else { *total })
            });
            let line = chart.draw_series(
                LineSeries::new(points, colour.filled().stroke_width(2)).point_size(2),
            )?;
            line.label(name).legend(move |(x, y)| {
                PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2))
            });
        }
        if !is_each {
            let mut legend = chart.configure_series_labels();
            legend
                .position(SeriesLabelPosition::UpperLeft)
                .label_font(("sans-serif", 14))
                .draw()?;
        }
    }
    Ok(page.present()?)
}
