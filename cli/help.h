// The command's help, on standard output. The options come from the library.
#pragma once

void print_help(void);
void print_advanced_help(void);
