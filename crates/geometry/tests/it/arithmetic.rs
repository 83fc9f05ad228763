use num_integer::Integer;
use proptest::prelude::*;
use shadows_geometry::{Int, Scalar, Vector};

/// Numbers at and around the powers of two where a width ends.
fn awkward() -> impl Strategy<Value = Int> {
    let bits = prop::sample::select(vec![0usize, 1, 31, 62, 63, 64, 126, 127, 128]);
    (bits, -2..=2i8, prop::sample::select(vec![-1i8, 1]))
        .prop_map(|(bits, off, sign)| ((Int::ONE << bits) + off) * sign)
}

/// Numbers of up to 1,500 bits, whose leading and trailing ones are both random.
fn long() -> impl Strategy<Value = Int> {
    let bits = prop_oneof![Just(0usize), 0..100usize, 0..1500usize];
    (any::<i64>(), bits, any::<i32>()).prop_map(|(high, bits, low)| (Int::from(high) << bits) + low)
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
        prop_assert_eq!(u.dot_sign(&v), dot.cmp(&Int::ZERO));
        prop_assert_eq!(-&u.dot(&v), Scalar::from(-dot));

        let sum: Vec<Int> = pairs.iter().map(|(x, y)| &a * x + &b * y).collect();
        let content = sum.iter().fold(Int::ZERO, |g, x| if x.is_zero() { g } else { g.gcd(x) }).max(Int::ONE);
        let (a, b) = (Scalar::from(a), Scalar::from(b));
        let reduced: Vector = sum.iter().map(|x| x / &content).collect();
        prop_assert_eq!(Vector::primitive_combination(&a, &u, &b, &v), reduced);
        prop_assert_eq!(Vector::combination(&a, &u, &b, &v), Vector::from(sum));
    }

    /// The last term cancels all but the low bits of the others, and the entries' lengths differ so much that
    /// some are lost beside the longest.
    #[test]
    fn the_sign_of_a_dot_product_survives_cancellation(
        pairs in prop::collection::vec((long(), long()), 1..6),
        rest in prop_oneof![(-1..=1i8).prop_map(Int::from), long()],
    ) {
        let others: Int = pairs.iter().map(|(x, y)| x * y).sum();
        let pairs = pairs.into_iter().chain([(&rest - others, Int::ONE)]);
        let (u, v): (Vec<Int>, Vec<Int>) = pairs.unzip();
        prop_assert_eq!(Vector::from(u).dot_sign(&v.into()), rest.cmp(&Int::ZERO));
    }
}
