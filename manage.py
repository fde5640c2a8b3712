#!/usr/bin/env python
from couplingsite.cli import main

if __name__ == "__main__":
    main()
