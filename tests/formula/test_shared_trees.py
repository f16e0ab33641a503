"""Equal trees are one object."""

import copy
import gc
import pickle
import weakref
from dataclasses import replace
from fractions import Fraction

from verifier.algebra.floats import margin
from verifier.algebra.lowering import POSITIVE, domain, lower
from verifier.formula import show
from verifier.formula import terms as t

x = t.Name("x")


def test_a_tree_is_the_same_object_however_it_is_made():
    tree = t.Named("a", x / (1 + x)) > 2
    assert t.Compare(left=t.Named("a", x / (1 + x), "quantity"), operator=">", right=t.numeral("2")) is tree
    assert pickle.loads(pickle.dumps(tree)) is tree
    assert copy.deepcopy(tree) is tree
    assert replace(replace(tree, operator="<"), operator=">") is tree


def test_printed_digits_survive_beside_an_equal_number():
    trees = [-t.numeral(text) for text in ("0.10", "0.1", "1e-1")]
    assert [show(tree) for tree in trees] == ["-0.10", "-0.1", "-1e-1"]
    assert {t.constant(tree) for tree in trees} == {Fraction(-1, 10)}


def test_a_tree_that_is_not_used_is_freed():
    name = t.Name("passing")
    tree, reference = (name + x) ** 2 / name - 1, weakref.ref(name)
    assert domain(lower(tree)) == [name.differs(0)]
    assert t.names(margin(tree, POSITIVE)) == ["passing", "x"]
    del name, tree
    gc.collect()
    assert reference() is None
    assert show(t.Name("passing") + x) == "passing + x"
