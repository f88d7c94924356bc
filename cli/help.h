// The text of --help.
#pragma once

#include <stdio.h>

void print_help(FILE *stream);
