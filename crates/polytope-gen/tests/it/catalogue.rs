use itertools::{Itertools, iproduct};
use shadows_geometry::Polytope;
use shadows_polytope_gen::{DEFAULT_SAMPLES, FAMILIES, Recipe, catalogue};

use crate::{hull, recipe, width};

const ALL: &[&str] = &[];

fn families(recipes: &[Recipe]) -> Vec<&'static str> {
    recipes.iter().map(|recipe| recipe.family().name).dedup().collect()
}

#[test]
fn every_member_has_the_dimension_and_fits_the_box() {
    let small = iproduct!(1..=4, [1, 2, 3, 4, 5, 8]).chain(iproduct!(1..=3, [1_000_000_000]));
    let mut seen = Vec::new();
    for (d, k) in small.chain(iproduct!(5..=7, 1..=3)) {
        let recipes = catalogue(d, k, 6, 1, ALL).unwrap();
        assert!(recipes.iter().map(Recipe::id).all_unique());
        for member in &recipes {
            let polytope = Polytope::new(&member.description().unwrap()).unwrap();
            assert_eq!(polytope.dim(), d, "{member}");
            assert!(width(&polytope) <= k, "{member} at k = {k}");
            assert_eq!(&recipe(&member.id()), member);
        }
        seen.extend(families(&recipes));
    }
    assert!(FAMILIES.iter().all(|family| seen.contains(&family.name)));
}

#[test]
fn any_box_gives_a_list_or_names_the_size() {
    for (d, k) in iproduct!([8, 9, 12, 15, 16, 17, 30, 64], [1, 3, 1_000_000_000_000_000_000]) {
        match catalogue(d, k, 3, u64::MAX, ALL) {
            Ok(recipes) => assert!(d <= 16 && recipes.len() > 20),
            Err(error) => {
                let message = error.to_string();
                assert!(
                    d > 12 && (message.contains("rows of") || message.contains("vertices")),
                    "{message}"
                );
            }
        }
    }
    assert_eq!(catalogue(40, 1, 1, 0, &["simplex"]).unwrap().len(), 1);
    for (d, k, samples) in
        [(0, 1, 1), (1, 0, 1), (usize::MAX, 1, 1), (2, u64::MAX, 1), (2, 2, usize::MAX)]
    {
        assert!(catalogue(d, k, samples, 0, ALL).unwrap_err().to_string().contains("must be from"));
    }
}

#[test]
fn the_default_sweep_is_varied() {
    let recipes = catalogue(5, 3, DEFAULT_SAMPLES, 0, ALL).unwrap();
    assert!(recipes.len() >= 60);
    assert!(recipes.contains(&recipe("long-zonotope-d5-k3")));
    let hulls = catalogue(5, 3, DEFAULT_SAMPLES, 0, &["random-hull"]).unwrap();
    let vertices = hulls.iter().map(|member| hull(&member.id()).vertex_count()).collect_vec();
    assert!(vertices.iter().any(|count| (12..=20).contains(count)));
    assert!(vertices.iter().any(|count| (30..=45).contains(count)));
}

#[test]
fn a_sample_depends_on_neither_the_count_nor_the_filter() {
    let many = catalogue(4, 3, 9, 7, ALL).unwrap();
    let few = catalogue(4, 3, 2, 7, &["zonotope", "half-integral", "alcoved", "alcoved"]).unwrap();
    assert!(few.iter().all(|member| many.contains(member)));
    assert_eq!(families(&few).len(), 7);
    assert_eq!(catalogue(4, 3, 9, 7, &["random"]).unwrap().len(), 9);
    assert_ne!(catalogue(4, 3, 9, 8, ALL).unwrap(), many);
}

#[test]
fn an_unknown_word_gets_a_suggestion() {
    let error = catalogue(3, 3, 1, 0, &["half-integer"]).unwrap_err().to_string();
    assert!(error.contains("did you mean `half-integral`?"), "{error}");
}
