import pytest

pytest.register_assert_rewrite("standards.projects")
