//! The arithmetic, one split of a cone, and whole hulls.

use std::hint::black_box;

use criterion::Criterion;
use itertools::Itertools;
use shadows_geometry::{Description, Int, Polytope, Vector};

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for bits in [0usize, 45, 100] {
        let [u, v] = [[311, -59, 26, 535, 89], [-271, 828, 18, 284, 59]]
            .map(|x| x.iter().map(|&x| (Int::from(x) << bits) + 1).collect::<Vector>());
        criterion.bench_function(&format!("dot/{}-bits", bits + 10), |b| {
            b.iter(|| black_box(&u).dot(&v))
        });
        let (alpha, beta) = (u.entry(0), v.entry(1));
        criterion.bench_function(&format!("new-ray/{}-bits", bits + 10), |b| {
            b.iter(|| Vector::primitive_combination(&alpha, black_box(&u), &beta, &v))
        });
    }

    let cube = (0..10).map(|_| 0..2).multi_cartesian_product().collect_vec();
    let cyclic = (0..24i64).map(|t| (1..=6).map(|e| t.pow(e)).collect()).collect_vec();
    let [cube, cyclic] = [cube, cyclic].map(|points| Description::from_lattice_points(&points));
    criterion.bench_function("hull/cube-10", |b| b.iter(|| Polytope::new(&cube)));
    criterion.bench_function("hull/cyclic-6-24", |b| b.iter(|| Polytope::new(&cyclic)));

    let polytope = Polytope::new(&cyclic).unwrap();
    let (cone, normal) = (polytope.normal_cone(0), polytope.edge(10, 12));
    criterion.bench_function(&format!("split/{}-rays", cone.rays().len()), |b| {
        b.iter(|| cone.split(&normal))
    });
    criterion.final_summary();
}
