// The page, which embed.mjs turns into C.
#pragma once

#include <stddef.h>

extern const unsigned char page_html[];
extern const size_t page_size;
extern const char page_script_hashes[]; // as a Content-Security-Policy lists them
