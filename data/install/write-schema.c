/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Prints the file format's RELAX NG schema, from the table that the reader itself follows. */
#include "model/document/schema.h"

#include <stdio.h>

static void print_attribute(const TaktAttribute *attribute)
{
    if (attribute->type == TAKT_VALUE_CONTENT) {
        puts("      <text/>");
        return;
    }
    if (attribute->type == TAKT_VALUE_ROWS) {
        printf("      <zeroOrMore><ref name=\"%s-row\"/></zeroOrMore>\n",
               takt_schema_element(takt_schema_element(attribute->target)->parent)->tag);
        return;
    }
    printf("      %s<attribute name=\"%s\">", attribute->required ? "" : "<optional>",
           attribute->name);
    if (attribute->type == TAKT_VALUE_CHOICE) {
        printf("<choice>");
        for (const char *const *choice = attribute->choices; *choice; choice++)
            printf("<value>%s</value>", *choice);
        printf("</choice>");
    }
    printf("</attribute>%s\n", attribute->required ? "" : "</optional>");
}

/* One body, and any number of the others, in any order. */
static void print_children(TaktElementType parent)
{
    printf("      <interleave>\n");
    for (TaktElementType type = 0; type < TAKT_N_ELEMENT_TYPES; type++)
        if (takt_schema_element(type)->parent == parent && !takt_schema_is_body(type))
            printf("        <zeroOrMore><ref name=\"%s\"/></zeroOrMore>\n",
                   takt_schema_element(type)->tag);
    if (parent == TAKT_ELEMENT_ROOT) {
        printf("        <choice>\n");
        for (TaktElementType type = 0; type < TAKT_N_ELEMENT_TYPES; type++)
            if (takt_schema_is_body(type))
                printf("          <ref name=\"%s\"/>\n", takt_schema_element(type)->tag);
        printf("        </choice>\n");
    }
    printf("      </interleave>\n");
}

int main(void)
{
    printf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
           "<!-- Takt documents, format versions up to %d. Takt itself also checks names and "
           "values. -->\n"
           "<grammar xmlns=\"http://relaxng.org/ns/structure/1.0\">\n"
           "  <start><ref name=\"takt\"/></start>\n",
           TAKT_FORMAT_VERSION);
    for (TaktElementType type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        const TaktElementInfo *info = takt_schema_element(type);
        gboolean is_row = type >= TAKT_ELEMENT_STATION_ROW;
        printf("  <define name=\"%s%s\">\n    <element name=\"%s\">\n",
               is_row ? takt_schema_element(info->parent)->tag : info->tag, is_row ? "-row" : "",
               info->tag);
        if (type == TAKT_ELEMENT_ROOT)
            printf("      <attribute name=\"version\"><data type=\"positiveInteger\" "
                   "datatypeLibrary=\"http://www.w3.org/2001/XMLSchema-datatypes\">"
                   "<param name=\"maxInclusive\">%d</param></data></attribute>\n",
                   TAKT_FORMAT_VERSION);
        for (guint i = 0; i < info->n_attributes; i++)
            print_attribute(&info->attributes[i]);
        if (type == TAKT_ELEMENT_ROOT || type == TAKT_ELEMENT_PIPELINE)
            print_children(type);
        printf("    </element>\n  </define>\n");
    }
    puts("</grammar>");
    return fflush(stdout) != 0;
}
