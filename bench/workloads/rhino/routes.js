// Shortest routes, with prototypes, closures, generators, regular expressions, JSON and calls into Java.
function Network(text) {
  this.roads = new Map();
  text.split(/;\s*/).forEach(road => {
    var [, from, to, length] = /(\w+)-(\w+):(\d+)/.exec(road);
    this.add(from, to, Number(length));
    this.add(to, from, parseInt(length, 10));
  });
}

Network.prototype = {
  get size() { return this.roads.size; },
  add: function (from, to, length) {
    if (!this.roads.has(from)) this.roads.set(from, []);
    this.roads.get(from).push({to: to, length: length});
  },
};

function* nearestFirst(network, start) {
  var seen = new Set(), queue = [{to: start, length: 0}];
  while (queue.length) {
    var next = queue.sort((a, b) => a.length - b.length).shift();
    if (seen.has(next.to)) continue;
    seen.add(next.to);
    yield next;
    queue = queue.concat(network.roads.get(next.to).map(road => ({to: road.to, length: road.length + next.length})));
  }
}

var network = new Network("mill-ford:4; ford-inn:3; mill-inn:9; inn-quay:2");
var lengths = {};
for (var stop of nearestFirst(network, "mill")) lengths[stop.to] = stop.length;
var copy = JSON.parse(JSON.stringify(lengths), (key, value) => typeof value == "number" ? Math.sqrt(value) : value);
print(`${network.size} towns: ` + Object.keys(copy).map(town => town.toUpperCase() + copy[town].toFixed(1)).join());

try {
  nearestFirst(network, "moon").next().value.missing.length;
} catch (error) {
  print(error.name, new Date(0).toISOString().replace(/T.*/, ""), eval("6 * 7"));
}

var towns = new java.util.ArrayList();
for (var town in lengths) towns.add(new java.lang.StringBuilder(town).reverse().toString());
print(towns.size(), towns);
