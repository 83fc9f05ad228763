//! Exact numbers and JSON, to Python and back.
//!
//! Long integers travel in hexadecimal, since Python refuses to convert more than 4,300 decimal digits.

use std::str::FromStr;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple, PyType};
use serde::Serialize;
use serde_json::Value;
use shadows_formats::limits::NESTING;
use shadows_geometry::{Int, Rational};

use crate::task::bad_input;

/// Below these keys of the harness's JSON, a string is a fraction and no name.
const NUMERIC: &str = "auxiliary basis direction equations facets objective optimum path point \
    points ray sigma solution start values vertex weight";

/// An `int` or a `Fraction`.
#[derive(Clone)]
pub struct Number(pub Rational);

/// A list of them, which becomes a tuple.
#[derive(Clone)]
pub struct Row(pub Vec<Rational>);

/// The harness's JSON, with `Fraction`s for its fractions and tuples for its vectors.
pub struct Data(pub Value);

/// JSON as `json.loads` gives it and `json.dumps` takes it.
pub struct Json(pub Value);

/// Reads an integer, a decimal or a fraction, as the readers of files do.
#[pyfunction]
pub fn parse_number(text: &str) -> PyResult<Number> {
    shadows_formats::parse_number(text).map(Number).map_err(bad_input)
}

/// A number as the command line shows it.
#[pyfunction]
pub fn abridged(x: Number) -> String {
    shadows_geometry::abridged(x.0)
}

fn int_from(object: &Bound<PyAny>) -> PyResult<Int> {
    if let Ok(small) = object.extract::<i64>() {
        return Ok(small.into());
    }
    let digits: String = object.cast::<PyInt>()?.call_method1("__format__", ("x",))?.extract()?;
    Int::from_str_radix(&digits, 16).map_err(bad_input)
}

fn int_into<'py>(py: Python<'py>, x: &Int) -> PyResult<Bound<'py, PyAny>> {
    match i64::try_from(x) {
        Ok(small) => small.into_bound_py_any(py),
        Err(_) => py.get_type::<PyInt>().call1((format!("{x:x}"), 16)),
    }
}

fn number_into<'py>(py: Python<'py>, x: &Rational) -> PyResult<Bound<'py, PyAny>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let numerator = int_into(py, x.numer())?;
    if x.is_integer() {
        return Ok(numerator);
    }
    FRACTION.import(py, "fractions", "Fraction")?.call1((numerator, int_into(py, x.denom())?))
}

impl FromPyObject<'_, '_> for Number {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyInt>() {
            return Ok(Self(int_from(&object)?.into()));
        }
        let part = |name| int_from(&object.getattr(name)?);
        Ok(Self(Rational::new(part("numerator")?, part("denominator")?)))
    }
}

impl FromPyObject<'_, '_> for Row {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Ok(Self(object.extract::<Vec<Number>>()?.into_iter().map(|x| x.0).collect()))
    }
}

impl FromPyObject<'_, '_> for Json {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        json_from(&object, NESTING).map(Self)
    }
}

fn json_from(object: &Bound<PyAny>, depth: usize) -> PyResult<Value> {
    let depth = depth.checked_sub(1).ok_or_else(|| bad_input("it is nested too deeply"))?;
    if object.is_none() {
        Ok(Value::Null)
    } else if object.is_instance_of::<PyBool>() {
        Ok(object.is_truthy()?.into())
    } else if object.is_instance_of::<PyString>() {
        Ok(object.extract::<String>()?.into())
    } else if object.is_instance_of::<PyFloat>() {
        Ok(object.extract::<f64>()?.into())
    } else if let Ok(dict) = object.cast::<PyDict>() {
        let entry =
            |(key, value): (Bound<PyAny>, _)| Ok((key.to_string(), json_from(&value, depth)?));
        dict.copy()?.iter().map(entry).collect::<PyResult<_>>().map(Value::Object)
    } else if object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>() {
        object.try_iter()?.map(|item| json_from(&item?, depth)).collect()
    } else {
        let exact =
            object.py().import("small_shadows._numbers")?.call_method1("number", (object,))?;
        Ok(Data::of(&shadows_harness::Exact(exact.extract::<Number>()?.0)).0)
    }
}

impl Data {
    pub fn of(value: &impl Serialize) -> Self {
        Self(serde_json::to_value(value).expect("results are plain data"))
    }
}

/// What a string or a list stands for.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Json,
    Data,
    Numbers,
}

fn json_into<'py>(py: Python<'py>, value: &Value, reading: Reading) -> PyResult<Bound<'py, PyAny>> {
    let number = |text: &str| number_into(py, &Rational::from_str(text).map_err(bad_input)?);
    match value {
        Value::Null => Ok(py.None().into_bound(py)),
        Value::Bool(truth) => truth.into_bound_py_any(py),
        Value::Number(x) => {
            x.as_i64().map_or_else(|| number(x.as_str()), |x| x.into_bound_py_any(py))
        }
        Value::String(text) if reading == Reading::Numbers => number(text),
        Value::String(text) => text.into_bound_py_any(py),
        Value::Array(items) => {
            let is_vector = reading == Reading::Numbers && !items.iter().any(Value::is_array);
            let items = items.iter().map(|item| json_into(py, item, reading));
            let items = items.collect::<PyResult<Vec<_>>>()?;
            if is_vector {
                Ok(PyTuple::new(py, items)?.into_any())
            } else {
                items.into_bound_py_any(py)
            }
        }
        Value::Object(entries) => {
            let dict = PyDict::new(py);
            for (key, value) in entries {
                let is_numeric = reading == Reading::Data && NUMERIC.split(' ').any(|it| it == key);
                let reading = if is_numeric { Reading::Numbers } else { reading };
                dict.set_item(key, json_into(py, value, reading)?)?;
            }
            Ok(dict.into_any())
        }
    }
}

macro_rules! into_python {
    ($($name:ty = |$py:ident, $it:ident| $body:expr;)+) => {$(
        impl<'py> IntoPyObject<'py> for $name {
            type Target = PyAny;
            type Output = Bound<'py, PyAny>;
            type Error = PyErr;

            fn into_pyobject(self, $py: Python<'py>) -> PyResult<Self::Output> {
                let $it = self.0;
                $body
            }
        }
    )+};
}

into_python! {
    Number = |py, x| number_into(py, &x);
    Row = |py, row| Ok(PyTuple::new(py, row.into_iter().map(Number))?.into_any());
    Data = |py, value| json_into(py, &value, Reading::Data);
    Json = |py, value| json_into(py, &value, Reading::Json);
}
