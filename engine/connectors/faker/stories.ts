// Names from films, books, the sky and the bar, which tutorials like and @faker-js/faker lacks. They load on first use.

function names(list: string): string[] {
  return list.split(/,\s+/);
}

export const STORIES = {
  HarryPotter: {
    character: names(`Harry Potter, Hermione Granger, Ron Weasley, Ginny Weasley, Fred Weasley, George Weasley,
      Neville Longbottom, Luna Lovegood, Draco Malfoy, Albus Dumbledore, Minerva McGonagall, Severus Snape,
      Rubeus Hagrid, Sirius Black, Remus Lupin, Nymphadora Tonks, Alastor Moody, Cedric Diggory, Cho Chang,
      Fleur Delacour, Viktor Krum, Dolores Umbridge, Bellatrix Lestrange, Lord Voldemort, Dobby, Argus Filch`),
    spell: names(`Accio, Aguamenti, Alohomora, Confundo, Diffindo, Engorgio, Expecto Patronum, Expelliarmus,
      Impedimenta, Incendio, Legilimens, Lumos, Nox, Obliviate, Petrificus Totalus, Protego, Reducto, Reparo,
      Riddikulus, Sectumsempra, Silencio, Stupefy, Wingardium Leviosa`),
    location: names(`Hogwarts, Hogsmeade, Diagon Alley, Knockturn Alley, The Burrow, Azkaban, Gringotts,
      Godric's Hollow, The Leaky Cauldron, Ministry of Magic, Forbidden Forest, Shrieking Shack, Malfoy Manor,
      Ollivanders, Honeydukes, Shell Cottage`),
    house: names("Gryffindor, Hufflepuff, Ravenclaw, Slytherin"),
    book: names(`Philosopher's Stone, Chamber of Secrets, Prisoner of Azkaban, Goblet of Fire, Order of the Phoenix,
      Half-Blood Prince, Deathly Hallows`).map((title) => `Harry Potter and the ${title}`),
  },
  DrWho: {
    doctor: names(`First, Second, Third, Fourth, Fifth, Sixth, Seventh, Eighth, War, Ninth, Tenth, Eleventh, Twelfth,
      Thirteenth`).map((which) => `${which} Doctor`),
    character: names(`Rose Tyler, Martha Jones, Donna Noble, Amy Pond, Rory Williams, River Song, Clara Oswald,
      Bill Potts, Yasmin Khan, Sarah Jane Smith, Jack Harkness, Ace, K-9, Romana`),
    villain: names("The Master, Missy, Davros, The Rani, Omega, Rassilon, The Toymaker, Sutekh, Madame Kovarian"),
    species: names("Time Lord, Dalek, Cyberman, Weeping Angel, Sontaran, Silurian, Ood, Zygon, Judoon, Ice Warrior"),
  },
  StarWars: {
    character: names(`Luke Skywalker, Leia Organa, Han Solo, Chewbacca, Obi-Wan Kenobi, Yoda, Darth Vader, R2-D2, C-3PO,
      Lando Calrissian, Boba Fett, Padmé Amidala, Mace Windu, Qui-Gon Jinn, Darth Maul, Ahsoka Tano, Rey, Finn,
      Poe Dameron, Kylo Ren`),
    planet: names(
      "Tatooine, Alderaan, Hoth, Dagobah, Bespin, Endor, Naboo, Coruscant, Kamino, Mustafar, Kashyyyk, Jakku",
    ),
    species: names("Wookiee, Ewok, Hutt, Jawa, Gungan, Twi'lek, Rodian, Togruta, Mon Calamari"),
    droid: names("R2-D2, C-3PO, BB-8, K-2SO, IG-88, L3-37, R5-D4"),
    vehicle: names("Millennium Falcon, X-wing, Y-wing, TIE fighter, Star Destroyer, AT-AT, Snowspeeder, Sandcrawler"),
  },
  StarTrek: {
    character: names(`James T. Kirk, Spock, Leonard McCoy, Nyota Uhura, Hikaru Sulu, Montgomery Scott, Jean-Luc Picard,
      William Riker, Data, Worf, Deanna Troi, Benjamin Sisko, Kira Nerys, Kathryn Janeway, Seven of Nine`),
    location: names("Vulcan, Qo'noS, Romulus, Bajor, Cardassia, Risa, Ferenginar, Deep Space Nine, Delta Quadrant"),
    species: names("Human, Vulcan, Klingon, Romulan, Ferengi, Borg, Bajoran, Cardassian, Andorian, Trill"),
    villain: names("Khan, Q, Gul Dukat, Borg Queen, Lore, General Chang, Weyoun"),
  },
  LordOfTheRings: {
    character: names(`Frodo Baggins, Samwise Gamgee, Meriadoc Brandybuck, Peregrin Took, Gandalf, Aragorn, Legolas,
      Gimli, Boromir, Faramir, Galadriel, Elrond, Arwen, Éowyn, Théoden, Treebeard, Gollum, Saruman, Sauron`),
    location: names(`The Shire, Bree, Weathertop, Rivendell, Moria, Lothlórien, Fangorn, Edoras, Helm's Deep, Isengard,
      Minas Tirith, Osgiliath, Mount Doom, Grey Havens`),
  },
  Hobbit: {
    character: names(
      "Bilbo Baggins, Gandalf, Thorin Oakenshield, Balin, Fili, Kili, Bombur, Beorn, Bard, Thranduil, Smaug",
    ),
    location: names("Bag End, Rivendell, Goblin-town, Carrock, Mirkwood, Lake-town, Dale, Lonely Mountain"),
  },
  GameOfThrones: {
    character: names(`Jon Snow, Arya Stark, Sansa Stark, Bran Stark, Eddard Stark, Daenerys Targaryen, Tyrion Lannister,
      Cersei Lannister, Jaime Lannister, Brienne of Tarth, Samwell Tarly, Theon Greyjoy, Davos Seaworth, Varys`),
    house: names("Stark, Lannister, Targaryen, Baratheon, Greyjoy, Tyrell, Martell, Tully, Arryn, Mormont"),
    city: names("King's Landing, Oldtown, Lannisport, White Harbor, Braavos, Pentos, Volantis, Meereen, Qarth"),
    dragon: names("Drogon, Rhaegal, Viserion, Balerion, Vhagar, Meraxes, Caraxes, Syrax"),
  },
  HitchhikersGuideToTheGalaxy: {
    character: names(
      "Arthur Dent, Ford Prefect, Zaphod Beeblebrox, Trillian, Marvin, Slartibartfast, Deep Thought, Agrajag",
    ),
    planet: names("Earth, Magrathea, Vogsphere, Krikkit, Damogran, Golgafrincham, Traal, Lamuella"),
    starship: names("Heart of Gold, Bistromath, Starship Titanic, Vogon Constructor Fleet"),
  },
  Dune: {
    character: names(
      "Paul Atreides, Lady Jessica, Leto Atreides, Chani, Stilgar, Duncan Idaho, Gurney Halleck, Feyd-Rautha",
    ),
    planet: names("Arrakis, Caladan, Giedi Prime, Kaitain, Salusa Secundus, Ix, Tleilax"),
  },
  BackToTheFuture: {
    character: names(
      "Marty McFly, Emmett Brown, Biff Tannen, Lorraine Baines, George McFly, Jennifer Parker, Clara Clayton",
    ),
  },
  Pokemon: {
    name: names(`Bulbasaur, Charmander, Charizard, Squirtle, Pikachu, Jigglypuff, Meowth, Psyduck, Machop, Geodude,
      Gengar, Onix, Magikarp, Lapras, Ditto, Eevee, Snorlax, Dragonite, Mewtwo`),
    location: names(
      "Pallet Town, Viridian City, Pewter City, Cerulean City, Lavender Town, Saffron City, Cinnabar Island",
    ),
  },
  Superhero: {
    prefix: names("Captain, Doctor, Agent, Professor, Giant, Ultra, Iron, Silver, Dark, Mighty, Cosmic, Phantom"),
    descriptor: names(`Falcon, Comet, Tempest, Lynx, Vortex, Ember, Glacier, Quasar, Mantis, Titan, Mirage, Cyclone,
      Sparrow, Magnet, Thunder, Shade`),
    suffix: names("Man, Woman, Boy, Girl, Knight, Prime, X, the Bold"),
    power: names(`Flight, Invisibility, Telepathy, Telekinesis, Teleportation, Super Strength, Super Speed, Healing,
      Shapeshifting, Time Travel, Weather Control, X-ray Vision, Force Fields, Magnetism, Elasticity, Night Vision`),
  },
  Beer: {
    name: names(`Guinness Draught, Pilsner Urquell, Duvel, Orval, Chimay Bleue, Hoegaarden, Westmalle Tripel, Punk IPA,
      London Pride, Sierra Nevada Pale Ale, Augustiner Helles, Schneider Weisse, La Chouffe, Budvar, Tsingtao`),
    style: names(
      "Pilsner, Helles, Pale Ale, India Pale Ale, Amber Ale, Porter, Stout, Bock, Wheat Beer, Saison, Tripel",
    ),
    hop: names("Cascade, Centennial, Citra, Mosaic, Simcoe, Amarillo, Saaz, Hallertau, Tettnang, Fuggle"),
    malt: names("Pale, Pilsner, Vienna, Munich, Caramel, Chocolate, Wheat, Rye, Roasted barley"),
  },
  Space: {
    planet: names("Mercury, Venus, Earth, Mars, Jupiter, Saturn, Uranus, Neptune"),
    moon: names(
      "Moon, Phobos, Deimos, Io, Europa, Ganymede, Callisto, Titan, Enceladus, Rhea, Miranda, Oberon, Triton",
    ),
    galaxy: names("Milky Way, Andromeda, Triangulum, Whirlpool, Sombrero, Pinwheel, Cartwheel, Sunflower, Cigar"),
    nebula: names("Orion, Crab, Eagle, Helix, Lagoon, Ring, Carina, Horsehead, Rosette").map(
      (name) => `${name} Nebula`,
    ),
    star: names("Sun, Sirius, Canopus, Arcturus, Vega, Capella, Rigel, Procyon, Betelgeuse, Altair, Antares, Polaris"),
    constellation: names("Orion, Cassiopeia, Lyra, Cygnus, Draco, Pegasus, Perseus, Ursa Major, Crux, Scorpius, Leo"),
    agencyAbbreviation: names("NASA, ESA, JAXA, ISRO, CNSA, CSA, DLR, CNES"),
    nasaSpaceCraft: names(
      "Apollo, Gemini, Orion, Atlantis, Discovery, Endeavour, Voyager, Cassini, Juno, New Horizons",
    ),
  },
};
