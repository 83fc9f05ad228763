//! Long numbers in short, against the way that floats print.

use proptest::prelude::*;
use shadows_geometry::{Int, Rational, abridged};

#[test]
fn short_numbers_stay_whole_and_rounding_carries() {
    let spelled = |text: &str| abridged(text.parse::<Rational>().unwrap());
    for whole in ["0", "-99999999999999999999", "99999999999999999999/10000000000000000000"] {
        assert_eq!(spelled(whole), whole);
    }
    assert_eq!(spelled("999499999999999999999"), "9.99e20");
    assert_eq!(spelled("-999500000000000000000"), "-1.00e21");
    assert_eq!(spelled("1/100000000000000000000"), "1.00e-20");
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn a_long_number_prints_as_its_float_does(a in 1..1i64 << 53, is_negative: bool, power in 130..900i32, is_small: bool) {
        let (a, power) = (if is_negative { -a } else { a }, if is_small { -power } else { power });
        let exact = Rational::from(Int::from(2)).pow(power) * Int::from(a);
        prop_assert_eq!(abridged(exact), format!("{:.2e}", a as f64 * 2f64.powi(power)));
    }
}
