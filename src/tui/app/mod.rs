//! The shell around the views: what each input means in each mode, and what the session asks for.

mod frame;
mod pictures;
mod views;

use std::path::{Path, PathBuf};

use crate::game::escape;
use crate::session::{
    Direction, Event, Jump, Key, Message, Motion, RepairCommand, ScreenCommand, Select, Session,
    Source, Tone, View, motion_in, save_copy,
};
use ratatui::layout::Position;

use self::pictures::Pictures;
use self::views::Views;
use super::console::Input;
use super::find::{self, Find};
use super::header::Header;
use super::help::Help;
use super::pane::{Gesture, PaneId, Panes};
use super::panel::Panel;
use super::prompt::{Field, Prompt, Typed};
use super::timeline::Timeline;
use super::view::{GAME, walk};

/// What only the owner of the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Edit { file: PathBuf, line: usize },
}

/// Who gets the keys.
enum Mode {
    /// The table of commands.
    Keys,
    Prompt(Prompt),
    Find(Find),
    /// The name under which to save a game that has no file, so that it can be edited.
    SaveCopy(Field),
    Panel(Panel),
    Help(Help),
}

pub struct App {
    pub session: Session,
    mode: Mode,
    pictures: Pictures,
    views: Views,
    header: Header,
    timeline: Timeline,
    /// Whether the mouse went down on the timeline.
    is_scrubbing: bool,
    /// What the status line says until the next key.
    said: Option<Message>,
    /// What is wrong with the file as it was last saved, and whether Esc has put that away.
    broken: Option<(String, bool)>,
    /// Whether Esc has put away the text of the tour.
    hides_tour: bool,
    /// The lines entered at the prompt, the latest last.
    entered: Vec<String>,
    request: Option<Request>,
}

impl App {
    pub fn new(session: Session) -> Self {
        Self {
            pictures: Pictures::new(session.game()),
            said: how_it_was_read(&session),
            session,
            mode: Mode::Keys,
            views: Views::default(),
            header: Header::default(),
            timeline: Timeline::default(),
            is_scrubbing: false,
            broken: None,
            hides_tour: false,
            entered: Vec::new(),
            request: None,
        }
    }

    /// Takes in all that the session has to tell. Call it before each frame.
    pub fn update(&mut self) -> Option<Request> {
        let events = self.session.poll();
        if self.session.rereading().broken()
            != self.broken.as_ref().map(|(diagnostic, _)| diagnostic.as_str())
        {
            self.broken =
                self.session.rereading().broken().map(|diagnostic| (diagnostic.to_owned(), false));
            self.said = None;
        }
        self.take(events);
        self.request.take()
    }

    fn take(&mut self, mut events: Vec<Event>) {
        while !events.is_empty() {
            // The session has the new game already, whatever it said before it told of it.
            if events.contains(&Event::GameChanged) {
                self.forget_game();
            }
            for event in events {
                match event {
                    Event::Said(message) => self.say(message),
                    Event::Screen(command) => self.run_screen_command(command),
                    Event::GameChanged => {}
                }
            }
            // A gesture ends in a command, which may have something to say in turn.
            events = self.session.poll();
        }
    }

    pub fn warn(&mut self, text: String) {
        self.say(Message::plain(escape(&text)).toned(Tone::Warning));
    }

    pub fn input(&mut self, input: &Input) {
        self.said = None;
        let Self { session, entered, .. } = self;
        match &mut self.mode {
            Mode::Keys => self.press(input),
            Mode::Prompt(prompt) => {
                let Some(typed) = prompt.input(input, session, entered) else { return };
                self.mode = Mode::Keys;
                if let Typed::Entered(line) = typed {
                    session.enter(&line);
                    entered.retain(|earlier| *earlier != line);
                    entered.extend(Some(line).filter(|line| !line.trim().is_empty()));
                }
            }
            Mode::Find(find) => {
                if find.input(input, session).is_some() {
                    self.mode = Mode::Keys;
                }
            }
            Mode::SaveCopy(field) => match field.input(input) {
                Some(Typed::Entered(name)) => match save_copy(session, Path::new(name.trim())) {
                    Ok(()) => self.edit(),
                    Err(refusal) => {
                        self.say(Message::plain(refusal.to_string()).toned(Tone::Error))
                    }
                },
                Some(Typed::Cancelled) => self.mode = Mode::Keys,
                None => {}
            },
            Mode::Panel(_) => self.read_panel(input),
            Mode::Help(help) => {
                if !help.input(input) {
                    self.mode = Mode::Keys;
                }
            }
        }
    }

    fn press(&mut self, input: &Input) {
        match (input, input.key()) {
            (_, Some(key)) => self.press_key(key),
            (&Input::Click(position), _) => self.click(position),
            (&Input::Drag(position), _) if self.is_scrubbing => self.scrub(position),
            (&Input::Wheel(position, notches), _) => {
                if let Some(pane) = self.panes().at(position) {
                    self.gesture(Some(pane), Gesture::Down(notches));
                } else if self.timeline.contains(position) {
                    let direction = if notches < 0 { Direction::Back } else { Direction::Forward };
                    self.send_motion(Motion::Step(direction, 1));
                }
            }
            _ => {}
        }
    }

    /// The focused pane has the first say on Enter.
    fn press_key(&mut self, key: Key) {
        let is_for_the_pane = key == Key::Enter && self.session.typed().is_empty();
        if is_for_the_pane && self.gesture(None, Gesture::Enter) {
            return;
        }
        if !self.session.press(key) {
            let text = format!("`{key}` does nothing here; `?` lists the keys");
            self.say(Message::plain(escape(&text)));
        }
    }

    fn click(&mut self, position: Position) {
        self.is_scrubbing = self.timeline.contains(position);
        if self.is_scrubbing {
            self.scrub(position);
        } else if let Some(view) = self.header.view_at(position) {
            self.session.execute(Select::View(view));
        } else if let Some(pane) = self.panes().at(position) {
            self.panes().set_focus(pane);
            self.gesture(Some(pane), Gesture::Click(position));
        }
    }

    /// A drag passes over many steps, and those that come during a long seek are left out.
    fn scrub(&mut self, position: Position) {
        if self.session.busy().is_none() {
            self.send_motion(Motion::Goto(self.timeline.step_at(position.x)));
        }
    }

    fn send_motion(&mut self, motion: Motion) {
        self.session.execute(motion_in(self.session.view(), motion));
    }

    /// A key that means nothing in a panel closes it, and then does what it always does.
    fn read_panel(&mut self, input: &Input) {
        let Mode::Panel(panel) = &mut self.mode else { return };
        let jump: Option<Jump> = match (input, input.key()) {
            (_, Some(Key::Down | Key::Char('j'))) => return panel.down(1),
            (_, Some(Key::Up | Key::Char('k'))) => return panel.down(-1),
            (_, Some(Key::PageDown)) => return panel.down(panel.page()),
            (_, Some(Key::PageUp)) => return panel.down(-panel.page()),
            (&Input::Wheel(_, notches), _) => return panel.down(notches),
            (Input::Drag(_), _) => return,
            (_, Some(Key::Esc | Key::Char('q'))) => None,
            (_, Some(Key::Enter)) => panel.jump(),
            (&Input::Click(position), _) if panel.contains(position) => {
                let Some(jump) = panel.jump_at(position) else { return };
                Some(jump)
            }
            _ => {
                self.mode = Mode::Keys;
                return self.press(input);
            }
        };
        self.mode = Mode::Keys;
        if let Some(jump) = jump {
            self.session.execute(jump);
        }
    }

    fn run_screen_command(&mut self, command: ScreenCommand) {
        match command {
            ScreenCommand::Help => self.mode = Mode::Help(Help::default()),
            ScreenCommand::Quit => self.request = Some(Request::Quit),
            ScreenCommand::Prompt(text) => {
                self.mode = Mode::Prompt(Prompt::new(&text, &self.session));
            }
            ScreenCommand::Find(None) => self.mode = Mode::Find(Find::new(&self.session)),
            ScreenCommand::Find(Some(text)) => match find::first(self.session.game(), &text) {
                Some(v) => self.session.execute(Select::Vertex(v)),
                None => self.warn(format!("no name or label has `{text}` in it")),
            },
            ScreenCommand::Edit => self.edit(),
            ScreenCommand::Zoom => self.panes().toggle_zoom(),
            ScreenCommand::Pane(by) => self.panes().cycle(by),
            ScreenCommand::Down(rows) => _ = self.gesture(None, Gesture::Down(rows)),
            ScreenCommand::Page(pages) => {
                let rows = pages.saturating_mul(self.panes().page());
                self.gesture(None, Gesture::Down(rows));
            }
            ScreenCommand::Left => _ = self.gesture(None, Gesture::Left),
            ScreenCommand::Right => _ = self.gesture(None, Gesture::Right),
            ScreenCommand::Escape => self.escape(),
            ScreenCommand::Lift(setting) => {
                let (view, panes) = self.views.get(View::Lift);
                view.set(setting, panes);
                if self.session.view() != View::Lift {
                    self.session.execute(Select::View(View::Lift));
                }
            }
        }
    }

    /// Puts away the one thing that is most in the way.
    fn escape(&mut self) {
        if let Some((_, is_dismissed @ false)) = &mut self.broken {
            *is_dismissed = true;
        } else if self.panes().is_zoomed() {
            self.panes().toggle_zoom();
        } else if self.session.view() == View::Model && self.session.repairs().is_some() {
            self.session.execute(RepairCommand::Close);
        } else if self.session.selected_edge().is_some() {
            self.session.execute(Select::Vertex(self.session.selected()));
        } else {
            self.hides_tour ^= true;
        }
    }

    fn edit(&mut self) {
        let session = &self.session;
        self.mode = Mode::Keys;
        if let Some(file) = session.source().path() {
            let line = session
                .rereading()
                .broken_line()
                .or_else(|| session.file().line(session.selected()));
            self.request = Some(Request::Edit { file: file.into(), line: line.unwrap_or(1) });
        } else {
            let name = free_name(session.source());
            self.mode = Mode::SaveCopy(Field::new(" Save a copy as ", &name));
        }
    }

    /// Passes a gesture to a pane, or to the focused one, and says whether a command came of it.
    fn gesture(&mut self, pane: Option<PaneId>, gesture: Gesture) -> bool {
        let Some(pane) = pane.or(self.panes().focus()) else { return false };
        let (view, _) = self.views.get(self.session.view());
        let command = match pane {
            GAME => walk(&self.session, self.pictures.of(view), gesture),
            _ => view.gesture(&self.session, pane, gesture),
        };
        command.map(|command| self.session.execute(command)).is_some()
    }

    fn say(&mut self, message: Message) {
        let is_long = message.title.is_some() || message.lines.len() > 2;
        match self.mode {
            _ if message.tone == Tone::Echo => {}
            Mode::Keys | Mode::Panel(_) | Mode::Help(_) if is_long => {
                self.mode = Mode::Panel(Panel::new(message));
            }
            _ => self.said = Some(message),
        }
    }

    fn forget_game(&mut self) {
        self.pictures = self.pictures.edited(self.session.game());
        self.views.forget_game();
        if self.session.tour_stop().is_some() {
            // Its text speaks of the views as they are at first.
            (self.views, self.hides_tour) = (Views::default(), false);
        }
        if matches!(self.mode, Mode::Find(_) | Mode::Panel(_)) {
            self.mode = Mode::Keys;
        }
    }

    fn panes(&mut self) -> &mut Panes {
        self.views.get(self.session.view()).1
    }

    /// What is wrong with the file as it was last saved, unless the user has put that away.
    fn diagnostic(&self) -> Option<&str> {
        self.broken
            .as_ref()
            .filter(|(_, is_dismissed)| !is_dismissed)
            .map(|(text, _)| text.as_str())
    }
}

/// The reader's notes went to standard error, which the screen now covers.
fn how_it_was_read(session: &Session) -> Option<Message> {
    let notes = &session.file().notes;
    (!notes.is_empty()).then(|| Message::plain(format!("Note: {}.", notes.join("; "))))
}

/// A name in this folder that no file has yet.
fn free_name(source: &Source) -> String {
    let stem = if let Source::Example(example) = source { example.name } else { "game" };
    let name =
        |copy| if copy == 1 { format!("{stem}.mppg") } else { format!("{stem}-{copy}.mppg") };
    (1..100).map(name).find(|name| !Path::new(name).exists()).unwrap_or_default()
}
