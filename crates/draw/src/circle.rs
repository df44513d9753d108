//! Numbered points on a circle.

use std::f64::consts::{PI, TAU};

use crate::scene::{CHARACTER, Ink, Point, Scene, Shape, WIDEST};

/// The points count from 0, anticlockwise from just left of the top.
pub(crate) struct Circle {
    points: usize,
    radius: f64,
    /// The room for a number outside the circle.
    rim: f64,
}

impl Circle {
    pub(crate) fn new(points: usize) -> Self {
        let radius = (points as f64 * 4.0 + 12.0).min(WIDEST / 3.0);
        Self {
            points,
            radius,
            rim: 5.0 + CHARACTER * (points.to_string().len() as f64 + 1.0) / 2.0,
        }
    }

    fn middle(&self) -> f64 {
        self.radius + 2.0 * self.rim - 4.0
    }

    fn towards(&self, point: usize, radius: f64) -> Point {
        let angle = PI / 2.0 + TAU * (point as f64 + 0.5) / self.points as f64;
        [self.middle() + radius * angle.cos(), self.middle() - radius * angle.sin()]
    }

    pub(crate) fn at(&self, point: usize) -> Point {
        self.towards(point, self.radius)
    }

    /// The distance between neighbours.
    pub(crate) fn gap(&self) -> f64 {
        TAU * self.radius / self.points as f64
    }

    /// An empty scene with room for the circle and its numbers.
    pub(crate) fn scene(&self) -> Scene {
        Scene::new([2.0 * self.middle(); 2])
    }

    /// A scene with just the circle's outline.
    pub(crate) fn outlined(&self) -> Scene {
        let ring = Shape::Ring { centre: [self.middle(); 2], radius: self.radius };
        Scene { shapes: vec![(Ink::Faint, ring)], ..self.scene() }
    }

    /// Marks as many points as there is room for, numbered from `first`.
    pub(crate) fn number(
        &self,
        scene: &mut Scene,
        first: usize,
        radius: f64,
        ink: impl Fn(usize) -> Ink,
    ) {
        let mut strides = (0..9).flat_map(|power| [1, 2, 5].map(|it| it * 10_usize.pow(power)));
        let stride = strides.find(|&it| it as f64 * self.gap() >= 1.7 * self.rim).unwrap_or(1);
        for point in (0..self.points / stride).map(|it| it * stride) {
            scene.disc(ink(point), self.at(point), radius);
            let outside = self.towards(point, self.radius + self.rim - 2.0);
            scene.label(ink(point), outside, first + point);
        }
    }
}
