"""The pytest plugin's options. Every project with verifier installed loads this, so it imports nothing more."""

from __future__ import annotations

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("verifier", "claims files as tests")
    group.addoption("--verifier", action="store_true", help="Collect YAML files as claims files: a test a claim.")
    group.addoption("--verifier-baseline", metavar="FILE", help="Expect the findings that FILE records.")
    group.addoption("--verifier-manuscript", metavar="FILE", help="Compare the claims with this manuscript.")
    group.addoption("--verifier-strict", action="store_true", help="Fail claims that are not proved or supported.")
    group.addoption("--verifier-effort", metavar="N", type=int, default=1, help="Multiply every budget by N.")
    parser.addini("verifier_files", "Patterns of the claims files that are always collected.", type="args")
    parser.addini("verifier_baseline", "The baseline, relative to this configuration file.")
    parser.addini("verifier_manuscript", "The manuscript that the claims quote, relative to this configuration file.")


def pytest_configure(config: pytest.Config) -> None:
    if config.getoption("verifier") or config.getini("verifier_files"):
        from verifier.cli.pytest_items import ClaimsPlugin

        config.pluginmanager.register(ClaimsPlugin(config), "verifier-claims")
