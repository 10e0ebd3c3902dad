//! Pictures, each one self-contained SVG.

mod axes;
mod canvas;
mod density;
mod file;
mod gallery;
mod histogram;
mod legend;
mod modular;
mod scene;
mod torus;

pub use file::Destination;
pub use histogram::census;

use wrtwist::parse::Subject;

use crate::args::{Plot, View};
use crate::failure::Outcome;
use canvas::Canvas;
use scene::Scene;

pub fn draw(args: &Plot) -> Outcome<String> {
    let scene = match args.subject.read()? {
        Subject::Ideal(ideal) => Scene::new(args, ideal)?,
        Subject::Lattice(lattice) => return torus::draw(args, &lattice),
    };
    let mut canvas = Canvas::new(&scene.title(), &scene.subtitle());
    match args.view {
        View::Density => density::draw(&mut canvas, &scene),
        View::Modular => modular::draw(&mut canvas, &scene),
    }
    legend::draw(&mut canvas, &scene);
    gallery::draw(&mut canvas, &scene);
    Ok(canvas.finish())
}
