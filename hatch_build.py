"""Gives the package its dependencies, with heyoka among them only where it can be installed.

heyoka has wheels for glibc 2.28 and later, and no source distribution. No environment marker tells the
C library, so a plain requirement would stop the whole installation on an older Linux, or on musl.
"""

import platform
from typing import Any

from hatchling.metadata.plugin.interface import MetadataHookInterface

_OLDEST_GLIBC = (2, 28)


def takes_heyoka(library: str, version: str) -> bool:
    return library == "glibc" and tuple(int(part) for part in version.split(".")[:2]) >= _OLDEST_GLIBC


class Dependencies(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        metadata["dependencies"] = list(self.config["dependencies"])
        if takes_heyoka(*platform.libc_ver()):
            metadata["dependencies"].append(self.config["integrator"])
