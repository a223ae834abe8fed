"use strict";

// The colours, shapes and helpers that all parts of the page share.

const INK = "#1d2430";
const ACCENT = "#f2600c";
const CONFLICT = "#d11a2a";
const SATISFIED = "#1467c4";
const PAPER = "#eef1f5"; // behind the picture

const byId = id => document.getElementById(id);
const count = n => n.toLocaleString("en-US");

// lettersOf splits a text into what a reader takes for letters: an emoji is one.
const segmenter = new Intl.Segmenter();
const lettersOf = text => Array.from(segmenter.segment(text), piece => piece.segment);

function shorten(text, most) {
  if (text.length <= most) return text;
  const letters = lettersOf(text);
  return letters.length <= most ? text : letters.slice(0, most - 1).join("") + "…";
}

// A box is { x, y, width, height }, from its upper left corner.
const boxAround = (x, y, width, height) => ({ x: x - width / 2, y: y - height / 2, width, height });
const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

// polygon returns the corners of a regular polygon, the first at the given angle.
function polygon(sides, degrees, radius) {
  return Array.from({ length: sides }, (_, i) => {
    const angle = (degrees / 180 + 2 * i / sides) * Math.PI;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

const CORNERS = {
  square: polygon(4, 45, 1.25),
  diamond: polygon(4, 0, 1.2),
  invtriangle: polygon(3, 90, 1.25),
  pentagon: polygon(5, -90, 1.1),
  hexagon: polygon(6, 0, 1.1),
};

function traceShape(pen, shape, x, y, radius) {
  pen.beginPath();
  if (shape in CORNERS) CORNERS[shape].forEach(([dx, dy]) => pen.lineTo(x + radius * dx, y + radius * dy));
  else pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.closePath();
}

function traceLine(pen, x1, y1, x2, y2) {
  pen.beginPath();
  pen.moveTo(x1, y1);
  pen.lineTo(x2, y2);
  pen.stroke();
}
