//! Prints `library<TAB>seconds` for many rounds of parsing a catalog and writing it back.

use std::io::BufWriter;
use std::time::Instant;

use potkit_po_model::Catalog;

const ROUNDS: usize = 200;

type RoundTrip = fn(&[u8]) -> Vec<u8>;

const LIBRARIES: [(&str, RoundTrip); 3] = [
    ("potkit", |bytes| Catalog::from_bytes(bytes).0.to_bytes().bytes),
    ("ferrocat 3.4.2", |bytes| {
        let file = ferrocat_po::parse_po_bytes(bytes).expect("ferrocat reads the catalog");
        ferrocat_po::stringify_po(&file, &ferrocat_po::SerializeOptions::default()).into_bytes()
    }),
    ("polib 0.3.0", |bytes| {
        let catalog = polib::po_file::parse_from_reader(bytes).expect("polib reads the catalog");
        let mut writer = BufWriter::new(Vec::new());
        polib::po_file::write(&catalog, &mut writer).expect("polib writes the catalog");
        writer.into_inner().expect("memory takes every write")
    }),
];

fn main() -> std::io::Result<()> {
    let bytes = std::fs::read(std::env::args_os().nth(1).expect("the path of a catalog"))?;
    // ferrocat refuses `#~|` lines and polib drops obsolete entries, so nobody gets those.
    let mut catalog = Catalog::from_bytes(&bytes).0;
    catalog.entries.retain(|entry| !entry.obsolete);
    let bytes = catalog.to_bytes().bytes;
    let translations = |bytes: &[u8]| {
        let (catalog, _) = Catalog::from_bytes(bytes);
        catalog
            .messages()
            .map(|entry| (entry.id.clone(), entry.translations.clone()))
            .collect::<Vec<_>>()
    };
    for (name, round_trip) in LIBRARIES {
        assert!(
            translations(&round_trip(&bytes)) == translations(&bytes),
            "{name} changes messages"
        );
    }
    for _ in 0..ROUNDS {
        for (name, round_trip) in LIBRARIES {
            let started = Instant::now();
            std::hint::black_box(round_trip(std::hint::black_box(&bytes)));
            println!("{name}\t{}", started.elapsed().as_secs_f64());
        }
    }
    Ok(())
}
