#!/usr/bin/env python
from worksheet.site.cli import main

if __name__ == "__main__":
    main()
