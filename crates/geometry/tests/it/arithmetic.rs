use num_integer::Integer;
use proptest::prelude::*;
use shadows_geometry::{Int, Scalar, Vector};

/// Numbers at and around the powers of two where a width ends.
fn awkward() -> impl Strategy<Value = Int> {
    let bits = prop::sample::select(vec![0usize, 1, 31, 62, 63, 64, 126, 127, 128]);
    (bits, -2..=2i8, prop::sample::select(vec![-1i8, 1]))
        .prop_map(|(bits, off, sign)| ((Int::ONE << bits) + off) * sign)
}

proptest! {
    #![proptest_config(crate::seeded(5000))]

    #[test]
    fn vectors_agree_with_big_integers(
        pairs in prop::collection::vec((awkward(), awkward()), 1..4),
        a in awkward(),
        b in awkward(),
    ) {
        let (u, v): (Vec<Int>, Vec<Int>) = pairs.iter().cloned().unzip();
        let (u, v) = (Vector::from(u), Vector::from(v));
        let dot: Int = pairs.iter().map(|(x, y)| x * y).sum();
        prop_assert_eq!(-&u.dot(&v), Scalar::from(-dot));

        let sum: Vec<Int> = pairs.iter().map(|(x, y)| &a * x + &b * y).collect();
        let content = sum.iter().fold(Int::ZERO, |g, x| if x.is_zero() { g } else { g.gcd(x) }).max(Int::ONE);
        let (a, b) = (Scalar::from(a), Scalar::from(b));
        let reduced: Vector = sum.iter().map(|x| x / &content).collect();
        prop_assert_eq!(Vector::primitive_combination(&a, &u, &b, &v), reduced);
        prop_assert_eq!(Vector::combination(&a, &u, &b, &v), Vector::from(sum));
    }
}
