//! Certificates of long paths on polytopes, and their independent checker.
