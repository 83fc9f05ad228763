//! A certificate that is read is written and read back unchanged, and checking it never panics.

#![no_main]

use libfuzzer_sys::fuzz_target;
use shadows_certificate::Certificate;

fuzz_target!(|text: &str| {
    let Ok(certificate) = Certificate::from_json(text) else { return };
    let json = certificate.to_json();
    assert_eq!(Certificate::from_json(&json).expect("its own JSON is read").to_json(), json);
    let _verdict = certificate.verify();
});
