"""slang's command line, which PyPI's package has only as a library."""

import sys

from pyslang.driver import Driver


def main() -> int:
    driver = Driver()
    driver.addStandardArgs()
    command = " ".join(f'"{word}"' for word in sys.argv)
    ready = driver.parseCommandLine(command) and driver.processOptions()
    return 0 if ready and driver.parseAllSources() and driver.runFullCompilation() else 1


if __name__ == "__main__":
    sys.exit(main())
