from . import user_script


def test_the_typed_script_gives_what_it_asserts():
    assert user_script.main() is None
