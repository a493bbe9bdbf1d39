"""Lets "python -m sparsift" do what the sparsift command does."""

from sparsift._command import main

main()
