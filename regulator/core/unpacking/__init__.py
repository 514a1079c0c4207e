"""Writes each sheet of a workbook as plain lines, in a process of its own.

The spreadsheet library holds a whole sheet as a rectangle, and aborts the process when that does
not fit. Here it can do so under a memory limit without taking a server with it. So nothing in this
package imports Django or polars. Each format's module finds what the library leaves out.
"""
