"""The examples of the docstrings, the README, the manual and the tutorial."""

import doctest
import inspect
import re

import pytest
from support import ROOT, needed

import small_shadows as ss


def docstrings():
    yield "small_shadows", ss.__doc__
    for name in ss.__all__:
        thing = getattr(ss, name)
        yield name, thing.__doc__
        for key, member in vars(thing).items() if inspect.isclass(thing) else ():
            yield f"{name}.{key}", member.__doc__


def pages():
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        yield page.name, "\n".join(re.findall(r"(?ms)^```pycon\n(.*?)^```", page.read_text()))


EXAMPLES = {name: text for name, text in [*docstrings(), *pages()] if ">>> " in (text or "")}


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_prints_what_it_says(name):
    names = {} if name.endswith(".md") else {key: getattr(ss, key) for key in ss.__all__}
    example = doctest.DocTestParser().get_doctest(EXAMPLES[name], names, name, None, 0)
    assert doctest.DocTestRunner().run(example).failed == 0


def test_each_entry_point_has_an_example():
    assert {"python.md", "Polytope", "Polytope.walk", "check", "EdgeRule"} <= set(EXAMPLES)


def test_the_tutorial_gives_the_results_that_it_shows():
    nbformat, nbclient = needed("nbformat"), needed("nbclient")

    def shown(notebook):
        outputs = [it for cell in notebook.cells for it in cell.get("outputs", [])]
        # Progress leaves an empty display.
        return [text for it in outputs if "data" in it and (text := it.data["text/plain"])]

    notebook = nbformat.read(ROOT / "python/tutorial.ipynb", as_version=4)
    stored = shown(notebook)
    assert shown(nbclient.execute(notebook)) == stored
