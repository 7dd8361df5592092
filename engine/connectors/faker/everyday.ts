// People, places and things, mostly from the word lists of @faker-js/faker.
import { DIGITS, type Draw, type Generator, LETTERS, randomText, repeated } from "../generator/draw";
import { characters } from "./basics";
import { countArgument, fakerList, oneOf, plain, type Provider, type Providers, template, text } from "./provider";

function pattern(source: string): Provider {
  return template(`#{regexify '${source}'}`);
}

function coordinate(limit: number): Provider {
  return plain((draw) => ((2 * draw.precise() - 1) * limit).toFixed(6));
}

/** A card number with its Luhn check digit. */
function cardNumber(draw: Draw): string {
  const digits = draw.pick(["4", "51", "55", "6011"]) + randomText(draw, 14, DIGITS);
  const body = digits.slice(0, 15);
  const sum = [...body].reduce(
    (total, digit, i) => total + Number(i % 2 === 0 ? "0246813579"[Number(digit)] : digit),
    0,
  );
  return `${body}${(10 - (sum % 10)) % 10}`.replace(/(....)(?=.)/g, "$1-");
}

/** At least as many of `unit` as its argument says, and up to `extra` more. */
function prose(unit: string, count: string, extra: number, finish: (text: string) => string): Provider {
  return {
    examples: [[], [count], [count, "0"]],
    make(args, { expression }) {
      const [least, more = extra] = (args.length > 0 ? args : [count]).map((argument) => countArgument(argument, 1000));
      const generate: Generator<string> = expression(unit);
      return text((draw) => finish(repeated(draw, least + draw.below(more), generate).join(" ")));
    },
  };
}

export const EVERYDAY_PROVIDERS: Providers = {
  "Name.firstName": fakerList("person.first_name.*"),
  "Name.femaleFirstName": fakerList("person.first_name.female"),
  "Name.maleFirstName": fakerList("person.first_name.male"),
  "Name.lastName": fakerList("person.last_name.*"),
  "Name.name": template("#{Name.firstName} #{Name.lastName}"),
  "Name.fullName": template("#{Name.name}"),
  "Name.nameWithMiddle": template("#{Name.firstName} #{Name.firstName} #{Name.lastName}"),
  "Name.prefix": fakerList("person.prefix.*"),
  "Name.suffix": fakerList("person.suffix"),
  "Name.title": template("#{Job.seniority} #{Job.field} #{Job.position}"),
  "Job.title": template("#{Job.field} #{Job.position}", "#{Job.seniority} #{Job.position}"),
  "Job.field": fakerList("person.job_area"),
  "Job.seniority": fakerList("person.job_descriptor"),
  "Job.position": fakerList("person.job_type"),
  "Demographic.sex": oneOf("Male|Female"),
  "Demographic.maritalStatus": oneOf("Married|Widowed|Divorced|Separated|Never married"),
  "Gender.binaryTypes": oneOf("Female|Male"),
  "Gender.types": fakerList("person.gender"),
  "Zodiac.sign": fakerList("person.western_zodiac_sign"),
  "IdNumber.valid": pattern("[1-5]\\d\\d-[1-9]\\d-[1-9]\\d{3}"),
  "IdNumber.ssnValid": template("#{IdNumber.valid}"),
  "PhoneNumber.phoneNumber": pattern("\\([2-9]\\d\\d\\) [2-9]\\d\\d-\\d{4}"),
  "PhoneNumber.cellPhone": pattern("[2-9]\\d\\d-[2-9]\\d\\d-\\d{4}"),

  "Address.city": fakerList("location.city_name"),
  "Address.cityName": fakerList("location.city_name"),
  "Address.state": fakerList("location.state"),
  "Address.stateAbbr": fakerList("location.state_abbr"),
  "Address.country": fakerList("location.country"),
  "Address.countryCode": fakerList("location.country_code.alpha2"),
  "Address.streetName": fakerList("location.street_name"),
  "Address.streetSuffix": fakerList("location.street_suffix"),
  "Address.buildingNumber": pattern("[1-9]\\d{1,3}"),
  "Address.streetAddressNumber": template("#{Address.buildingNumber}"),
  "Address.streetAddress": template("#{Address.buildingNumber} #{Address.streetName}"),
  "Address.secondaryAddress": pattern("(Apt\\.|Suite) [1-9]\\d\\d"),
  "Address.zipCode": pattern("\\d{5}"),
  "Address.postcode": pattern("\\d{5}"),
  "Address.fullAddress": template("#{Address.streetAddress}, #{Address.city}, #{Address.stateAbbr} #{Address.zipCode}"),
  "Address.latitude": coordinate(90),
  "Address.longitude": coordinate(180),
  "Address.timeZone": fakerList("location.time_zone"),
  "Country.name": fakerList("location.country"),
  "Country.countryCode2": fakerList("location.country_code.alpha2"),
  "Country.countryCode3": fakerList("location.country_code.alpha3"),
  "Country.currency": fakerList("finance.currency.name"),
  "Country.currencyCode": fakerList("finance.currency.code"),
  "Nation.language": fakerList("location.language.name"),
  "Aviation.airline": fakerList("airline.airline.name"),
  "Aviation.aircraft": fakerList("airline.airplane.name"),
  "Aviation.airport": fakerList("airline.airport.iataCode"),
  "Aviation.flight": pattern("[A-Z]{2}[1-9]\\d{1,3}"),
  "Weather.description": oneOf("Sunny|Clear|Partly cloudy|Overcast|Fog|Drizzle|Rain|Showers|Thunderstorms|Snow|Hail"),
  "Weather.temperatureCelsius": template("#{Number.numberBetween '-30','39'}°C"),

  "Company.name": template("#{Name.lastName} #{Company.suffix}", "#{Name.lastName}-#{Name.lastName}"),
  "Company.suffix": fakerList("company.legal_entity_type"),
  "Company.industry": oneOf(
    "Banking|Construction|Education|Energy|Farming|Health Care|Insurance|Logistics|Media|Retail|Software|Travel",
  ),
  "Company.buzzword": fakerList("company.buzz_adjective"),
  "Company.catchPhrase": template("#{Company.adjective} #{Company.buzzword} #{Company.noun}"),
  "Company.adjective": fakerList("company.adjective"),
  "Company.noun": fakerList("company.noun"),
  "Commerce.productName": template("#{Commerce.adjective} #{Commerce.material} #{Commerce.product}"),
  "Commerce.adjective": fakerList("commerce.product_name.adjective"),
  "Commerce.material": fakerList("commerce.product_name.material"),
  "Commerce.product": fakerList("commerce.product_name.product"),
  "Commerce.department": fakerList("commerce.department"),
  "Commerce.brand": template("#{Company.name}"),
  "Commerce.vendor": template("#{Company.name}"),
  "Commerce.color": fakerList("color.human"),
  "Commerce.promotionCode": pattern("(Great|Cool|Special|Premium)(Deal|Sale|Price|Code)\\d{6}"),
  "Currency.name": fakerList("finance.currency.name"),
  "Currency.code": fakerList("finance.currency.code"),
  "Money.currency": fakerList("finance.currency.name"),
  "Money.currencyCode": fakerList("finance.currency.code"),
  "Finance.creditCard": plain(cardNumber),
  "Finance.iban": pattern("(DE|FR|NL|ES)\\d{20}"),
  "Finance.bic": pattern("[A-Z]{4}(DE|FR|NL|ES|GB|US)[A-Z0-9]{2}"),
  "Business.creditCardNumber": plain(cardNumber),
  "Business.creditCardType": oneOf("visa|mastercard|american_express|discover|diners_club|jcb|maestro"),
  "Business.creditCardExpiry": template("#{date.future '1800','30','DAYS','yyyy-MM-dd'}"),
  "Stock.nsdqSymbol": oneOf("AAPL|ADBE|AMD|AMZN|COST|CSCO|GOOG|INTC|META|MSFT|NFLX|NVDA|PEP|SBUX|TSLA"),
  "Stock.nyseSymbol": oneOf("BA|CAT|DIS|F|GE|GS|IBM|JNJ|JPM|KO|MCD|NKE|PFE|V|XOM"),
  "Code.isbn10": pattern("\\d{10}"),
  "Code.isbn13": pattern("978\\d{10}"),
  "Code.ean13": pattern("\\d{13}"),
  "Code.imei": pattern("35\\d{13}"),
  "Code.asin": pattern("B000[0-9A-Z]{6}"),

  "App.name": fakerList("app.name"),
  "App.version": pattern("\\d\\.\\d\\.\\d"),
  "Device.platform": oneOf("Android|iOS|Windows|macOS|Linux|ChromeOS"),
  "Device.manufacturer": oneOf("Acer|Apple|ASUS|Dell|Google|HP|Huawei|Lenovo|Motorola|OnePlus|Samsung|Xiaomi"),
  "ProgrammingLanguage.name": oneOf(
    "C|C++|Go|Haskell|Java|JavaScript|Kotlin|OCaml|Python|Ruby|Rust|Scala|SQL|TypeScript",
  ),
  "Hacker.abbreviation": fakerList("hacker.abbreviation"),
  "Hacker.adjective": fakerList("hacker.adjective"),
  "Hacker.noun": fakerList("hacker.noun"),
  "Hacker.verb": fakerList("hacker.verb"),
  "File.extension": oneOf("avro|csv|gif|html|jpg|json|mp3|mp4|pdf|png|txt|zip"),
  "File.fileName": template("#{Internet.slug}/#{Lorem.word}.#{File.extension}"),
  "Vehicle.manufacturer": fakerList("vehicle.manufacturer"),
  "Vehicle.make": fakerList("vehicle.manufacturer"),
  "Vehicle.model": fakerList("vehicle.model"),
  "Vehicle.fuelType": fakerList("vehicle.fuel"),
  "Vehicle.carType": fakerList("vehicle.type"),
  "Vehicle.vin": pattern("[A-HJ-NPR-Z0-9]{11}\\d{6}"),
  "Vehicle.licensePlate": pattern("[A-Z]{3}-\\d{4}"),
  "Color.name": fakerList("color.human"),
  "Animal.name": fakerList("animal.type"),
  "Cat.name": fakerList("animal.pet_name"),
  "Cat.breed": fakerList("animal.cat"),
  "Dog.name": fakerList("animal.pet_name"),
  "Dog.breed": fakerList("animal.dog"),
  "Food.dish": fakerList("food.dish"),
  "Food.fruit": fakerList("food.fruit"),
  "Food.vegetable": fakerList("food.vegetable"),
  "Food.ingredient": fakerList("food.ingredient"),
  "Food.spice": fakerList("food.spice"),
  "Book.title": fakerList("book.title"),
  "Book.author": fakerList("book.author"),
  "Book.genre": fakerList("book.genre"),
  "Book.publisher": fakerList("book.publisher"),
  "Music.genre": fakerList("music.genre"),
  "RockBand.name": fakerList("music.artist"),
  "Science.element": fakerList("science.chemical_element.name"),
  "Team.creature": fakerList("team.creature"),
  "Team.name": template("#{Address.state} #{Team.creature}"),
  "Team.sport": oneOf("baseball|basketball|cricket|football|hockey|rugby|soccer|tennis|volleyball"),
  "University.name": template("University of #{Address.state}", "#{Name.lastName} College"),

  "Lorem.word": fakerList("lorem.word"),
  "Lorem.sentence": prose("#{Lorem.word}", "3", 6, (words) => `${words.charAt(0).toUpperCase()}${words.slice(1)}.`),
  "Lorem.paragraph": prose("#{Lorem.sentence}", "3", 3, (sentences) => sentences),
  "Lorem.characters": characters(LETTERS + DIGITS, "255"),
};
