/* Shortcuts from text to a table's contents. */
#ifndef TESTS_TABLE_READING_H
#define TESTS_TABLE_READING_H

#include "support/support.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

hlsing_table *table_of(const char *text, hlsing_comma comma);

/* With everything left to the reader but the digits. */
hlsing_status read_sequence(hlsing_sequence **sequence, const char *bytes, size_t size, int digits);

/* Compares the exact terms, joined by spaces, and destroys the sequence. */
void assert_terms(hlsing_sequence *sequence, const char *wanted, const char *source);

void assert_refused(const char *text, const char *words);

#endif
