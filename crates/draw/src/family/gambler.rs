use catalan_families::{GamblerSequence, Object};
use itertools::Itertools;

use super::{Drawn, Graph, typed};
use crate::canvas::Canvas;
use crate::parts;
use crate::scene::{CHARACTER, Ink, LINE, Palette, Scene, WIDEST, stroke};

impl Drawn for GamblerSequence {
    const GRAPH: Option<Graph> = None;

    fn figure(object: &Object, palette: Palette) -> Scene {
        let fortunes = typed::<Self>(object).fortunes().collect_vec();
        let (bets, most) = (fortunes.len() - 1, fortunes.iter().copied().max().unwrap_or(1));
        let (across, up) =
            ((WIDEST / bets as f64).min(12.0), (WIDEST / 4.0 / most as f64).min(15.0));
        let margin = CHARACTER * most.to_string().len() as f64 + 5.0;
        let at = |bet: usize, fortune: usize| {
            [margin + bet as f64 * across, LINE / 2.0 + (most - fortune) as f64 * up]
        };
        let mut scene = Scene::new([margin + bets as f64 * across + 3.0, most as f64 * up + LINE]);
        for level in (0..=most).filter(|&level| up >= LINE || level == 0 || level == most) {
            let width = if level == 0 { 1.2 } else { 0.5 };
            scene.line(Ink::Faint, width, [at(0, level), at(bets, level)]);
            scene.label(Ink::Main, [(margin - 5.0) / 2.0, at(0, level)[1]], level);
        }
        scene.line(Ink::Faint, 1.2, [at(0, 0), at(0, most)]);
        // The last loss belongs to no edge.
        let inks = parts::edges(object).into_iter().map(|it| palette.ink(it)).chain([Ink::Main]);
        for (bet, ink) in inks.enumerate() {
            let ends = [bet, bet + 1].map(|bet| at(bet, fortunes[bet]));
            scene.line(ink, stroke(1.5 * across).max(1.0), ends);
        }
        [at(0, 1), at(bets, 0)].into_iter().for_each(|end| scene.disc(Ink::Main, end, 2.4));
        scene
    }

    /// Each row is numbered with the fortune at its top.
    fn text(object: &Object, canvas: &mut Canvas) {
        let fortunes = typed::<Self>(object).fortunes().collect_vec();
        let most = fortunes.iter().copied().max().unwrap_or(1);
        let axis = most.to_string().len() + 1;
        canvas.path(&[[axis, 0], [axis, most], [axis + fortunes.len() - 1, most]]);
        for level in 0..=most {
            canvas.write([0, most - level], &format!("{level:0$}", axis - 1));
        }
        for (bet, [before, after]) in fortunes.into_iter().array_windows().enumerate() {
            let mark = if after > before { "╱" } else { "╲" };
            canvas.write([axis + 1 + bet, most - before.max(after)], mark);
        }
    }
}
