<?php
// Registers the scripts of the blocks in plugins/shop as WordPress does, and prints the translations
// that it finds for each. Arguments: the folder of WordPress, and a locale. No database is needed.

define('ABSPATH', "$argv[1]/");
define('WPINC', 'wp-includes');
define('WP_DEBUG', false);
define('WP_CONTENT_DIR', getcwd());
define('WP_CONTENT_URL', 'http://site.test/wp-content');
define('WP_PLUGIN_DIR', WP_CONTENT_DIR . '/plugins');
define('WP_PLUGIN_URL', WP_CONTENT_URL . '/plugins');
define('WPMU_PLUGIN_DIR', WP_CONTENT_DIR . '/mu-plugins');
define('WP_LANG_DIR', WP_CONTENT_DIR . '/languages');

$files = 'plugin load version functions formatting link-template l10n http theme blocks script-loader';
foreach (explode(' ', $files) as $file) {
    require_once ABSPATH . WPINC . "/$file.php";
}

remove_all_actions('wp_default_scripts');
add_filter('pre_determine_locale', fn () => $argv[2]);
add_filter('pre_option_siteurl', fn () => 'http://site.test');
add_filter('pre_option_template', fn () => 'none');
add_filter('pre_option_stylesheet', fn () => 'none');
$wp_plugin_paths = [];
$wp_actions['init'] = 1;

$found = [];
foreach (glob(WP_PLUGIN_DIR . '/shop/build/*/block.json') as $path) {
    $block = ['file' => $path] + json_decode(file_get_contents($path), true);
    foreach (array_intersect(['editorScript', 'viewScript'], array_keys($block)) as $field) {
        $handle = register_block_script_handle($block, $field);
        $json = load_script_textdomain($handle, $block['textdomain'], WP_PLUGIN_DIR . '/shop/languages');
        $found[$handle] = $json ? json_decode($json)->locale_data->messages : null;
    }
}
echo json_encode($found);
