"""Results in; the bytes of memos, pages, PDFs, workbooks and JSON out."""
