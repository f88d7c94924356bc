// The binary sections of an E57 file, whose packets interleave a byte stream for each field.
#pragma once

#include "read/e57_scans.h"
#include "read/sink.h"

// Sends the points of all scans to `sink`, in the file's order. Memory does not grow with the file.
void ww_e57_read_sections(const ww_e57_file *file, ww_e57_scans scans, ww_sink sink);
