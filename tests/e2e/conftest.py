import pytest

pytest.register_assert_rewrite("checks", "commands", "model")

from commands import reconstruct, simulate  # noqa: E402


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("scan"), "sample")


@pytest.fixture(scope="session")
def sample_model(sample, tmp_path_factory):
    return reconstruct(sample.path, tmp_path_factory.mktemp("model"))


@pytest.fixture(scope="session")
def two_rooms(tmp_path_factory):
    return simulate(tmp_path_factory.mktemp("scan"), "two-rooms", "--turn", 17)


@pytest.fixture(scope="session")
def two_rooms_model(two_rooms, tmp_path_factory):
    return reconstruct(two_rooms.path, tmp_path_factory.mktemp("model"))
