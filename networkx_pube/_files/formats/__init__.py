"""Readers of the formats that have a syntax of their own, such as DOT, GraphML, JSON and Mermaid.

Each has a function ``read(text, records)``, which puts what the text says into the `Records`.
"""
