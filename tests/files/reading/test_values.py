import re
from unittest import mock

from hypothesis import example, given
from hypothesis import strategies as st

from hiprec._files.reading import printed, values


@given(st.from_regex(values._AS_IT_IS_READ, fullmatch=True), st.booleans())
@example("1.234", True)
@example("-0.00010", False)
def test_a_cell_that_is_passed_over_is_one_that_reading_leaves_alone(cell, declared):
    with mock.patch.object(values, "_AS_IT_IS_READ", re.compile("(?!)")):
        assert values.input_parts(cell, printed.Notation(".", declared)) == (cell, "")
