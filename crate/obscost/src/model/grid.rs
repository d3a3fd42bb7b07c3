//! A robot on a map, as in the grid worlds of a first course on MDPs.

use super::chain::Model;
use super::parameters::Parameters;
use super::quantity::Quantity;
use super::tables::Shape;
use crate::check::{Check, check_probability};
use crate::error::{Result, require, shown};
use crate::input::Input;
use crate::limits;
use crate::linalg::Row;
use serde::Serialize;

const MAP: &str = "model.map";
/// Each action, with the columns and the rows by which it moves. They go round the compass.
const MOVES: [(&str, [isize; 2]); 4] =
    [("north", [0, -1]), ("east", [1, 0]), ("south", [0, 1]), ("west", [-1, 0])];

/// A robot on a map. Its states are the cells that are not walls, row by row, named as in a spreadsheet. Its actions
/// are north, east, south and west. Goals and holes absorb, and earn nothing more.
///
/// ```
/// use obscost::{Grid, ModelSpec};
///
/// let mut grid = Grid::new(["S.", "#G"]);
/// grid.slip = Some(0.2.into());
/// let model = ModelSpec::Grid(grid).build()?;
/// assert_eq!(model.states(), ["A1", "B1", "B2"]);
/// assert_eq!(model.transition(2, 1), [0.1, 0.1, 0.8]); // going south from B1
/// # Ok::<(), obscost::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Input)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Grid {
    /// The rows from the top: `.` or `F` is floor, `#` a wall, `S` the floor where the robot starts, `G` a goal and
    /// `H` a hole.
    #[js(most = limits::STATES)]
    pub map: Vec<String>,
    /// The chance that a move goes to one side or the other instead of as meant. Default 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slip: Option<Quantity>,
    /// Earned by every step from the floor. Default 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step_reward: Option<Quantity>,
    /// Earned as well by a step that lands on a goal. Default 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub goal_reward: Option<Quantity>,
    /// Earned as well by a step that lands in a hole. Default 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hole_reward: Option<Quantity>,
    /// The names that formulas may use.
    #[js(default, ts = "ModelParameters")]
    #[serde(skip_serializing_if = "has_none")]
    pub parameters: Parameters,
}

fn has_none(parameters: &Parameters) -> bool {
    parameters.0.is_empty()
}

/// A cell's name in a spreadsheet: `A1`, `Z1`, and then `AA1`.
fn name_cell([column, row]: [usize; 2]) -> String {
    let digits = std::iter::successors(Some(column), |column| (column / 26).checked_sub(1));
    digits
        .fold((row + 1).to_string(), |name, digit| format!("{}{name}", char::from(b'A' + (digit % 26) as u8)))
}

impl Grid {
    /// The grid with this map, and the default of everything else.
    pub fn new(map: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { map: map.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Checks the map, and gives each state's `[column, row]`, counted from 0 at the top left.
    pub fn places(&self) -> Result<Vec<[usize; 2]>> {
        let most = limits::STATES;
        let width = self.map.first().map_or(0, |marks| marks.chars().count());
        let mut places = Vec::new();
        let mut start = None;
        for (row, marks) in self.map.iter().enumerate() {
            let number = row + 1;
            let length = marks.chars().count();
            require!(
                Limit: row < most && length <= most,
                MAP,
                "Row {number} of the map is past the limit of {most} rows and {most} columns."
            );
            for (column, mark) in marks.chars().enumerate() {
                let cell = || name_cell([column, row]);
                require!(
                    ".F#SGH".contains(mark),
                    MAP,
                    "Row {number} of the map has the mark “{}” at {}. The marks are “.” or “F” for floor, “#” for a \
                     wall, “S” for the start, “G” for a goal and “H” for a hole.",
                    mark.escape_debug(),
                    cell()
                );
                if mark == 'S' {
                    let first = start.get_or_insert_with(cell);
                    require!(
                        *first == cell(),
                        MAP,
                        "Row {number} of the map has a second start “S” at {}. The first is at {first}.",
                        cell()
                    );
                }
                if mark != '#' {
                    places.push([column, row]);
                }
            }
            require!(
                length == width,
                MAP,
                "Row {number} of the map is {length} wide, but row 1 is {width} wide. Fill out the short rows with “#”."
            );
            require!(
                Limit: places.len() <= most,
                MAP,
                "By row {number} the map has {} cells that are not walls, and the limit is {most} states.",
                places.len()
            );
        }
        require!(!places.is_empty(), MAP, "The map needs at least one cell that is not a wall.");
        Ok(places)
    }

    pub(super) fn build(&self) -> Result<Model> {
        let places = self.places()?;
        self.parameters.check()?;
        let evaluate = |field: &str, quantity: &Option<Quantity>, default: f64, check: Check| {
            quantity
                .as_ref()
                .map_or(Ok(default), |quantity| quantity.evaluate(&self.parameters, field, check))
        };
        let slip = evaluate("model.slip", &self.slip, 0.0, check_probability)?;
        let step_reward = evaluate("model.stepReward", &self.step_reward, 0.0, check_reward)?;
        let goal_reward = evaluate("model.goalReward", &self.goal_reward, 1.0, check_reward)?;
        let hole_reward = evaluate("model.holeReward", &self.hole_reward, 0.0, check_reward)?;

        // What landing in a state earns, if that ends the walk.
        let prizes: Vec<Option<f64>> = (places.iter())
            .map(|&[column, row]| match self.map[row].as_bytes()[column] {
                b'G' => Some(goal_reward),
                b'H' => Some(hole_reward),
                _ => None,
            })
            .collect();
        let move_from = |x: usize, action: usize| {
            let [right, down] = MOVES[action % 4].1;
            let wanted = [places[x][1].wrapping_add_signed(down), places[x][0].wrapping_add_signed(right)];
            places.binary_search_by_key(&wanted, |&[column, row]| [row, column]).unwrap_or(x)
        };
        let take_step = |action: usize, x: usize| {
            if prizes[x].is_some() {
                return (Row::unit(x), 0.0);
            }
            let turns = [(0, 1.0 - slip), (1, slip / 2.0), (3, slip / 2.0)];
            let landings = turns.map(|(turn, chance)| (move_from(x, action + turn), chance));
            let prize: f64 = landings.iter().map(|&(y, chance)| chance * prizes[y].unwrap_or(0.0)).sum();
            (Row::from_entries(&landings), step_reward + prize)
        };
        let (rows, rewards): (Vec<Vec<Row>>, _) =
            (0..MOVES.len()).map(|action| (0..places.len()).map(|x| take_step(action, x)).unzip()).unzip();
        let shape = Shape {
            states: places.iter().copied().map(name_cell).collect(),
            actions: MOVES.map(|(name, _)| name.into()).into(),
        };
        Ok(Model::from_rows(shape, &rows, rewards))
    }
}

fn check_reward(field: &str, reward: f64) -> Result<()> {
    // A step can earn two of them.
    let most = limits::MAGNITUDE / 2.0;
    require!(
        reward.abs() <= most,
        field,
        "{field} must be a number of size at most {}, but is {}.",
        shown(most),
        shown(reward)
    );
    Ok(())
}
