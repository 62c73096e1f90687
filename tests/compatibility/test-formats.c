/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Documents of each released format version must open, whole, for ever. Never edit the files in
 * version-N; add a folder. Today's examples are held to the format's schema too. */
#include "tests/support/documents.h"

#include "model/storage/storage.h"

#include <libxml/relaxng.h>

#define KEPT TAKT_SOURCE_ROOT "/tests/compatibility/"
#define EXAMPLES TAKT_SOURCE_ROOT "/data/examples"

typedef struct {
    const char *file;
    const char *method;
    const char *metric;
    double value;
} Kept;

static const Kept kept[] = {
    /* 20, then 8 × 1.25 for the repairs, 3 in the buffer, 5, and 10 + 1. */
    {"version-1/pipeline.takt", "bound", "phi", 49},
    {"version-1/network.takt", "formula", "delay", 8.86007863401},
    {"version-1/network-tolerance.takt", "formula", "delay", 8.86007863401},
    {"version-1/shared-logic.takt", "formula", "latency", 186.874213836},
    {"version-1/program.takt", "simulation", "makespan", 13},
    {"version-1/program.pam", "bound", "omega", 24},
    /* From 11 to 100, `wire` finishes an item at each odd time, and `slow` at 13, 17, ..., 97. */
    {"version-2/routing.takt", "simulation", "produced", 45 + 22},
    /* The oven works from 1 to 3, is down until 8, works until 8.5, and ends after the pause. */
    {"version-2/batches.takt", "simulation", "makespan", 19},
    {"version-2/alternatives.takt", "recurrence", "makespan", 3 + 3 * 5},
    {"version-2/method.takt", "bound", "phi", 2},
    /* Each of 4 streams has 4 of the 2 × (4 × 2 + 4) cycles of a round. */
    {"version-2/stream-rates.takt", "formula", "throughput", 4 * 4 / 24.0},
    {"version-2/class-routes.takt", "simulation", "makespan", 2 + 3},
    {"version-2/draft.takt", "recurrence", "makespan", 2},
};

static gboolean matches_schema(const char *xml)
{
    xmlRelaxNGParserCtxt *parser =
        xmlRelaxNGNewParserCtxt(TAKT_BUILD_ROOT "/data/install/takt.rng");
    xmlRelaxNG *schema = xmlRelaxNGParse(parser);
    g_assert_nonnull(schema);
    xmlRelaxNGValidCtxt *validator = xmlRelaxNGNewValidCtxt(schema);
    xmlDoc *tree = xmlReadMemory(xml, (int)strlen(xml), NULL, NULL, XML_PARSE_NONET);
    gboolean valid = tree && xmlRelaxNGValidateDoc(validator, tree) == 0;
    xmlFreeDoc(tree);
    xmlRelaxNGFreeValidCtxt(validator);
    xmlRelaxNGFree(schema);
    xmlRelaxNGFreeParserCtxt(parser);
    return valid;
}

static void test_kept(gconstpointer data)
{
    const Kept *row = data;
    g_autofree char *path = g_strconcat(KEPT, row->file, NULL);
    g_autofree char *original = NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(TaktDocument) document = takt_document_load(path, &error);
    g_assert_no_error(error);
    takt_assert_near(takt_test_value(document, row->method, NULL, row->metric), row->value, 1e-9);

    g_assert_true(g_file_get_contents(path, &original, NULL, NULL));
    g_autofree char *xml = takt_document_to_xml(document);
    g_assert_cmpstr(g_str_has_suffix(path, ".pam")
                        ? takt_element_get(takt_document_get_body(document), "text")
                        : xml,
                    ==, original);
    g_assert_true(matches_schema(xml));
}

/* Adds "parent/tag attribute" for each attribute in and below `node`. */
static void collect_attributes(xmlNode *node, GHashTable *used)
{
    const char *parent = node->parent->name ? (const char *)node->parent->name : "";
    for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next)
        g_hash_table_add(used, g_strdup_printf("%s/%s %s", parent, node->name, attribute->name));
    for (xmlNode *child = xmlFirstElementChild(node); child; child = xmlNextElementSibling(child))
        collect_attributes(child, used);
}

static void test_every_attribute_is_kept(void)
{
    g_autoptr(GHashTable) used = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(kept); i++) {
        if (!g_str_has_suffix(kept[i].file, ".takt"))
            continue;
        g_autofree char *path = g_strconcat(KEPT, kept[i].file, NULL);
        xmlDoc *tree = xmlReadFile(path, NULL, XML_PARSE_NONET);
        g_assert_nonnull(tree);
        collect_attributes(xmlDocGetRootElement(tree), used);
        xmlFreeDoc(tree);
    }
    for (guint type = 0; type < TAKT_N_ELEMENT_TYPES; type++) {
        const TaktElementInfo *info = takt_schema_element(type);
        const char *parent =
            type == TAKT_ELEMENT_ROOT ? "" : takt_schema_element(info->parent)->tag;
        for (guint i = 0; i < info->n_attributes; i++) {
            const TaktAttribute *attribute = &info->attributes[i];
            if (attribute->type == TAKT_VALUE_ROWS || attribute->type == TAKT_VALUE_CONTENT)
                continue;
            g_autofree char *key = g_strdup_printf("%s/%s %s", parent, info->tag, attribute->name);
            if (!g_hash_table_contains(used, key)) {
                g_test_message("No kept document has %s", key);
                g_test_fail();
            }
        }
    }
}

static void test_size_needs_version_2(void)
{
    g_autoptr(TaktDocument) document = takt_document_new(TAKT_KIND_PIPELINE);
    takt_document_append(
        document, takt_element_new(TAKT_ELEMENT_STATION, "id", "a", "time", "1 + size", NULL));
    g_autofree char *batch_size = takt_document_to_xml(document);
    g_assert_nonnull(strstr(batch_size, "<takt version=\"2\""));

    takt_document_append(
        document, takt_element_new(TAKT_ELEMENT_PARAMETER, "name", "size", "value", "3", NULL));
    g_autofree char *parameter = takt_document_to_xml(document);
    g_assert_nonnull(strstr(parameter, "<takt version=\"1\""));
}

static void test_examples(void)
{
    g_autoptr(GDir) entries = g_dir_open(EXAMPLES, 0, NULL);
    guint count = 0;
    for (const char *name; (name = g_dir_read_name(entries));) {
        if (!g_str_has_suffix(name, ".takt"))
            continue;
        g_autofree char *path = g_build_filename(EXAMPLES, name, NULL);
        g_autofree char *xml = NULL;
        g_test_message("%s", name);
        g_assert_true(g_file_get_contents(path, &xml, NULL, NULL));
        g_assert_true(matches_schema(xml));
        count++;
    }
    g_assert_cmpuint(count, >, 0);
    g_assert_false(
        matches_schema("<takt version='1'><pipeline><station id='a'/></pipeline></takt>"));
    g_assert_false(matches_schema("<takt version='1'><pipeline/><network/></takt>"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(kept); i++) {
        g_autofree char *path = g_strconcat("/formats/", kept[i].file, NULL);
        g_test_add_data_func(path, &kept[i], test_kept);
    }
    g_test_add_func("/formats/every-attribute", test_every_attribute_is_kept);
    g_test_add_func("/formats/size", test_size_needs_version_2);
    g_test_add_func("/formats/examples", test_examples);
    return g_test_run();
}
