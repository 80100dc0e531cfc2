// The catalogue. Every book in it is made up.
// prettier-ignore
const ROWS = [
  ['The Salt Road', 'Fiction', 'FIC SAL', 2024, 2, '#b5482f', 'sun', 'A carter takes one last load across the marsh, in the week that the railway opens.'],
  ['A Year with Bees', 'Nature', '638.1', 2023, 3, '#a86f0c', 'rings', 'Twelve months at three hives on a city roof, from the first willow pollen to the winter cluster.'],
  ['Tides and Moons', 'Science', '551.46', 2025, 1, '#1f4e8c', 'waves', 'Why the sea comes in twice a day, why some harbours get four tides, and why others get none.'],
  ['Bread at Home', 'Cooking', '641.8', 2022, 0, '#7a4a2b', 'stripes', 'Forty loaves from flour, water and salt, with timetables for those who go out to work.'],
  ['The Night Ferry', 'Fiction', 'FIC NIG', 2025, 4, '#35306b', 'sun', 'Nine passengers board at midnight. The purser counts ten at dawn.'],
  ['Small Gardens', 'Nature', '635.9', 2021, 2, '#3d7a45', 'hills', 'What to grow in a yard, on a balcony or along a windowsill, season by season.'],
  ['Maps of the Old Port', 'History', '912.4', 2019, 1, '#22707c', 'stripes', 'Four centuries of quays, ropewalks and warehouses, in sixty charts from the town archive.'],
  ['How Bridges Stand', 'Science', '624.2', 2020, 2, '#4d5b6b', 'rings', 'Arches, trusses and cables, explained with models that you can build from card and string.'],
  ['Soup for All Seasons', 'Cooking', '641.81', 2024, 3, '#9c2f4f', 'waves', 'A pot for every week of the year, from what the market has that week.'],
  ['Keepers of the Light', 'History', '387.1', 2018, 0, '#2b3f52', 'sun', 'Life on the rock lighthouses, from their logbooks and their lists of stores.'],
  ['Birds of the Estuary', 'Nature', '598.3', 2025, 5, '#4f7f78', 'waves', 'A field guide to ninety waders, ducks and gulls, and the best tide for seeing each.'],
  ['Winter in the Hills', 'Fiction', 'FIC WIN', 2023, 1, '#6a4c86', 'hills', 'The pass closes early, and a village of thirty has to put up a touring orchestra.'],
];

export const books = ROWS.map(
  ([title, subject, mark, year, copies, colour, pattern, about], id) => ({
    id,
    title,
    subject,
    mark,
    year,
    copies,
    colour,
    pattern,
    about,
  }),
);
